package dev.motquant.fuzz;

import static dev.motquant.api.InProcess.BOUNDS;

import dev.motquant.api.InProcess;
import java.util.Locale;

/** A family of problems, with the route that answers them. */
public enum Kind {
    DISCRETE_LINE(BOUNDS),
    CONTINUOUS_LINE(BOUNDS),
    SEVERAL_ASSETS(BOUNDS),
    SAMPLES(BOUNDS),
    RELAXED(BOUNDS),
    OUT_OF_ORDER(BOUNDS),
    REPAIR(BOUNDS),
    SEVERAL_DATES(BOUNDS),
    MARGINS(BOUNDS),
    CONSTRAINTS(BOUNDS),
    BRACKETS(BOUNDS),
    QUANTISATIONS(InProcess.QUANTISATIONS),
    CONVEX_ORDER(InProcess.CONVEX_ORDER),
    STUDIES(InProcess.STUDIES),
    QUOTES(InProcess.CHAINS_BOUNDS),
    SPELLINGS(InProcess.CHAINS_BOUNDS),
    CHAIN_FILES(InProcess.CHAINS);

    final InProcess route;

    Kind(InProcess route) {
        this.route = route;
    }

    /** How many problems to run where other kinds run {@code usual}. One on quotes takes far longer. */
    public int share(int usual) {
        return route == InProcess.CHAINS_BOUNDS || this == CHAIN_FILES ? (usual + 3) / 4 : usual;
    }

    public String slug() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

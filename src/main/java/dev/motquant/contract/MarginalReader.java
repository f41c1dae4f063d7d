package dev.motquant.contract;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Margins;
import dev.motquant.measure.ProductLaw;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns one description, with those nested in it, into a law. */
final class MarginalReader {

    private static final int MAX_DEPTH = 8;
    private static final int MAX_POINTS = 1_000_000;

    final boolean repair;
    private final List<String> warnings;
    private int depth;

    MarginalReader(boolean repair, List<String> warnings) {
        this.repair = repair;
        this.warnings = warnings;
    }

    static List<Law> readDates(@Nullable List<Marginal> marginals, boolean repair, List<String> warnings) {
        List<Law> laws = new ArrayList<>();
        for (Marginal marginal : Fields.required(marginals, "/marginals")) {
            String pointer = "/marginals/" + laws.size();
            List<String> own = new ArrayList<>();
            Law law = Refusal.within(pointer, () -> new MarginalReader(repair, own).read(marginal));
            laws.add(law);
            requireDimension(law.dimension(), laws.get(0).dimension(), "marginal", pointer);
            own.forEach(warning -> warnings.add("Date " + laws.size() + ": " + warning));
        }
        return laws;
    }

    Law read(@Nullable Marginal given) {
        Marginal marginal = Fields.required(given, "");
        if (marginal instanceof Marginal.Uniform uniform) {
            return ParametricMarginals.uniform(uniform);
        } else if (marginal instanceof Marginal.Normal normal) {
            return ParametricMarginals.normal(normal);
        } else if (marginal instanceof Marginal.Lognormal lognormal) {
            return ParametricMarginals.lognormal(lognormal);
        } else if (marginal instanceof Marginal.Discrete discrete) {
            return discrete(discrete);
        } else if (marginal instanceof Marginal.Product product) {
            List<LineLaw> factors = factors(product.factors(), true);
            return factors.size() == 1 ? factors.get(0) : new ProductLaw(factors);
        }
        List<LineLaw> factors = factors(((Marginal.Margins) marginal).factors(), false);
        return factors.size() == 1 ? factors.get(0) : new Margins(factors);
    }

    private Law discrete(Marginal.Discrete discrete) {
        List<Point> points = Fields.required(discrete.points(), "/points");
        int n = Fields.count(points.size(), 1, MAX_POINTS, "/points");
        int assets = Fields.point(points.get(0), "/points/0").length;
        for (int i = 1; i < n; i++) {
            String pointer = "/points/" + i;
            requireDimension(Fields.point(points.get(i), pointer).length, assets, "point", pointer);
        }
        double[][] axes = new double[assets][n];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < assets; k++) {
                axes[k][i] = points.get(i).coordinates()[k];
            }
        }
        return Laws.of(new DiscreteMeasure(axes, Fields.weights(discrete.weights(), n, "points", warnings)));
    }

    /** The law of each asset. In a product, a factor may itself be several independent assets. */
    private List<LineLaw> factors(@Nullable List<Marginal> given, boolean independent) {
        List<Law> laws = nested(given, Fields.MAX_ASSETS, "/factors");
        List<LineLaw> factors = new ArrayList<>();
        for (int k = 0; k < laws.size(); k++) {
            Law law = laws.get(k);
            String pointer = "/factors/" + k;
            factors.addAll(Laws.independentFactors(law)
                    .filter(own -> independent || own.size() == 1)
                    .orElseThrow(() -> Refusal.of(
                            Code.DIMENSION_MISMATCH,
                            pointer,
                            "This factor has %d assets. Give one factor for each asset.",
                            law.dimension())));
        }
        Fields.count(factors.size(), 1, Fields.MAX_ASSETS, "/factors");
        return factors;
    }

    private List<Law> nested(@Nullable List<Marginal> given, int most, String pointer) {
        List<Marginal> marginals = Fields.required(given, pointer);
        Fields.count(marginals.size(), 1, most, pointer);
        if (++depth > MAX_DEPTH) {
            throw Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    pointer,
                    "Descriptions nest more than %d deep. Write them as one flat list.",
                    MAX_DEPTH);
        }
        List<Law> laws = new ArrayList<>();
        for (Marginal marginal : marginals) {
            laws.add(Refusal.within(pointer + "/" + laws.size(), () -> read(marginal)));
        }
        depth--;
        return laws;
    }

    private static void requireDimension(int assets, int expected, String noun, String pointer) {
        if (assets != expected) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    pointer,
                    "This %s has dimension %d, but the first has dimension %d. Give the same assets in each.",
                    noun,
                    assets,
                    expected);
        }
    }
}

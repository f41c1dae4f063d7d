package dev.motquant.problem;

import dev.motquant.core.Monitor;
import java.util.List;

/** Something that pays according to the path of the prices. */
public interface Claim {

    /** The claim on the atoms of these dates. Each call works it out afresh, and numbers the states alike. */
    ClaimMachine on(List<FixedLaw> laws, Monitor monitor);
}

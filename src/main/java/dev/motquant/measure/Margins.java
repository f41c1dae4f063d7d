package dev.motquant.measure;

import java.util.List;

/** The own law of each of several assets, with their dependence left free: it stands for every such joint law. */
public record Margins(List<LineLaw> factors) implements Factored {

    public Margins {
        factors = List.copyOf(factors);
    }

    @Override
    public Margins withFactors(List<LineLaw> factors) {
        return new Margins(factors);
    }
}

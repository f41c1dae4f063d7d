package dev.motquant.measure;

import java.util.List;

/** Two or more independent assets, each with its own law. */
public record ProductLaw(List<LineLaw> factors) implements Factored {

    public ProductLaw {
        factors = List.copyOf(factors);
    }

    @Override
    public ProductLaw withFactors(List<LineLaw> factors) {
        return new ProductLaw(factors);
    }
}

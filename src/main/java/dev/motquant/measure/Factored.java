package dev.motquant.measure;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Several assets described by one law on the line each. */
public sealed interface Factored extends Law permits ProductLaw, Margins {

    List<LineLaw> factors();

    /** The same kind of description with other factors. */
    Factored withFactors(List<LineLaw> factors);

    @Override
    default int dimension() {
        return factors().size();
    }

    @Override
    default double[] means() {
        return factors().stream().mapToDouble(LineLaw::mean).toArray();
    }

    @Override
    default LineLaw margin(int asset) {
        return factors().get(asset);
    }

    @Override
    default Factored scaled(double[] scales) {
        return map(k -> margin(k).affine(scales[k], 0));
    }

    @Override
    default Factored withMeans(double[] means) {
        return map(k -> margin(k).withMean(means[k]));
    }

    private Factored map(IntFunction<LineLaw> factor) {
        return withFactors(IntStream.range(0, dimension()).mapToObj(factor).toList());
    }
}

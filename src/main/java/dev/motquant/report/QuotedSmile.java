package dev.motquant.report;

import dev.motquant.contract.Marginal;
import dev.motquant.market.Black;
import dev.motquant.measure.LineLaw;
import dev.motquant.report.Chart.Mark;
import dev.motquant.service.marginals.MarginalReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The quotes behind a marginal, as strikes and Black deviations. With no expiry, {@code years} is null. */
record QuotedSmile(double forward, @Nullable Double years, double[] strikes, double[] deviations) {

    /** The quotes on one asset of a marginal that has been read, or null if it was not given by quotes. */
    static @Nullable QuotedSmile of(Marginal marginal, int asset) {
        if (marginal instanceof Marginal.Product product) {
            return among(product.factors(), asset);
        }
        if (marginal instanceof Marginal.Margins margins) {
            return among(margins.factors(), asset);
        }
        if (marginal instanceof Marginal.Smile smile) {
            double[] deviations = Arrays.stream(smile.volatilities())
                    .map(volatility -> volatility * Math.sqrt(smile.expiry()))
                    .toArray();
            return new QuotedSmile(smile.forward(), smile.expiry(), smile.strikes(), deviations);
        }
        if (marginal instanceof Marginal.Calls calls) {
            double discount = Objects.requireNonNullElse(calls.discount(), 1.0);
            double[] deviations = new double[calls.strikes().length];
            Arrays.setAll(
                    deviations,
                    i -> deviation(
                            calls.forward(),
                            calls.strikes()[i],
                            calls.prices()[i] / discount - Math.max(calls.forward() - calls.strikes()[i], 0)));
            return new QuotedSmile(calls.forward(), null, calls.strikes(), deviations);
        }
        return null;
    }

    Html figure(String title, LineLaw law, @Nullable LineLaw atoms) {
        List<double[]> quotes = IntStream.range(0, strikes.length)
                .mapToObj(i -> new double[] {strikes[i], percent(deviations[i])})
                .toList();
        return new Chart("strike", QuoteFigures.volatilityTitle(years))
                .add("Law", Mark.LINE, 0, smile(law))
                .add("Atoms", Mark.DASHED, 1, atoms == null ? List.of() : smile(atoms))
                .add("Quotes", Mark.POINTS, Chart.GREY, quotes)
                .figure(title, "The quotes, and the same options priced under what was made of them.");
    }

    /** A factor may itself hold several assets. Reading it with repair gives their number, and refuses nothing new. */
    private static @Nullable QuotedSmile among(List<Marginal> factors, int asset) {
        int within = asset;
        for (Marginal factor : factors) {
            int assets = MarginalReader.law(factor, /* repair= */ true, new ArrayList<>())
                    .dimension();
            if (within < assets) {
                return of(factor, within);
            }
            within -= assets;
        }
        return null;
    }

    /** Not a number where an option has no time value, and so implies nothing. */
    private static double deviation(double forward, double strike, double timeValue) {
        return strike > 0 && timeValue > 0 ? Black.impliedDeviation(strike / forward, timeValue / forward) : Double.NaN;
    }

    private double percent(double deviation) {
        return 100 * deviation / Math.sqrt(years == null ? 1 : years);
    }

    private List<double[]> smile(LineLaw law) {
        var range = Arrays.stream(strikes).summaryStatistics();
        return new PlotRange(range.getMin(), range.getMax())
                .padded()
                .graph(strike ->
                        percent(deviation(forward, strike, strike < forward ? law.put(strike) : law.call(strike))));
    }
}

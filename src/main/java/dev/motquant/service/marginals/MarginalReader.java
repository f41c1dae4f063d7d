package dev.motquant.service.marginals;

import static dev.motquant.core.Numbers.show;

import dev.motquant.contract.Fields;
import dev.motquant.contract.Marginal;
import dev.motquant.contract.Point;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Margins;
import dev.motquant.measure.MixtureLaw;
import dev.motquant.measure.MultiMixtureLaw;
import dev.motquant.measure.ProductLaw;
import dev.motquant.measure.piecewise.PiecewiseLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/** Turns one description, with those nested in it, into a law. */
public final class MarginalReader {

    private static final int MAX_DEPTH = 8;
    private static final int MAX_POINTS = 1_000_000;

    /** The descriptions nested in one date's, at all depths together. */
    private static final int MAX_NESTED = 1_000;

    /** Each knot of a mixture costs one evaluation of every component. */
    private static final long MAX_KNOTS_TIMES_COMPONENTS = 20_000_000;

    private final List<String> warnings;
    private final QuotedMarginals quoted;
    private int depth;
    private int descriptions;

    private MarginalReader(boolean repair, List<String> warnings) {
        this.warnings = warnings;
        quoted = new QuotedMarginals(repair, warnings);
    }

    /**
     * The law described, checked in full. A law of one asset is always a {@code LineLaw}. Refusals point into the
     * description.
     *
     * @param repair whether quotes with butterfly arbitrage are mended instead of refused
     * @param warnings receives a sentence for each change made to what was given
     */
    public static Law law(Marginal marginal, boolean repair, List<String> warnings) {
        return new MarginalReader(repair, warnings).read(marginal);
    }

    /** The law described, with no repair and no report of rescaled weights. */
    public static Law law(Marginal marginal) {
        return law(marginal, false, new ArrayList<>());
    }

    /**
     * The laws of a request's {@code marginals}, which must have one dimension. Refusals point at {@code /marginals},
     * and warnings name their date. Prefer this to reading the dates one by one, since quoted slices are then
     * interpolated together so that they stay in convex order.
     */
    public static List<Law> laws(@Nullable List<Marginal> marginals, boolean repair, List<String> warnings) {
        List<Law> laws = new ArrayList<>();
        List<String> own = new ArrayList<>();
        MarginalReader reader = new MarginalReader(repair, own);
        List<Marginal> dates = Fields.required(marginals, "/marginals");
        for (Marginal marginal : dates) {
            String pointer = "/marginals/" + laws.size();
            reader.descriptions = 0;
            Law law = Refusal.within(pointer, () -> reader.read(marginal));
            laws.add(law);
            requireDimension(law.dimension(), laws.get(0).dimension(), "marginal", pointer);
            own.forEach(warning -> warnings.add("Date " + laws.size() + ": " + warning));
            own.clear();
        }
        InputWarnings.warn(dates, warnings);
        List<Law> aligned = reader.quoted.align(laws);
        warnings.addAll(own);
        return aligned;
    }

    private Law read(@Nullable Marginal given) {
        Marginal marginal = Fields.required(given, "");
        if (marginal instanceof Marginal.Uniform uniform) {
            return ParametricMarginals.uniform(uniform);
        } else if (marginal instanceof Marginal.Normal normal) {
            return ParametricMarginals.normal(normal);
        } else if (marginal instanceof Marginal.Lognormal lognormal) {
            return ParametricMarginals.lognormal(lognormal);
        } else if (marginal instanceof Marginal.Discrete discrete) {
            return discrete(discrete);
        } else if (marginal instanceof Marginal.Mixture mixture) {
            return mixture(mixture);
        } else if (marginal instanceof Marginal.Density density) {
            return density(density);
        } else if (marginal instanceof Marginal.Calls calls) {
            return quoted.calls(calls);
        } else if (marginal instanceof Marginal.Smile smile) {
            return quoted.smile(smile);
        } else if (marginal instanceof Marginal.Svi svi) {
            return quoted.svi(svi);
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

    private Law mixture(Marginal.Mixture mixture) {
        List<Law> components = nested(mixture.components(), MAX_NESTED, "/components");
        long knots = 0;
        for (int c = 0; c < components.size(); c++) {
            Law component = components.get(c);
            requireDimension(component.dimension(), components.get(0).dimension(), "component", "/components/" + c);
            if (component instanceof Margins) {
                throw Refusal.of(
                        Code.UNSUPPORTED,
                        "/components/" + c,
                        "Margins leave the joint law open, so they cannot be mixed. Put a mixture in each factor.");
            }
            knots += Laws.margins(component).stream()
                    .mapToLong(law -> law.knots().length)
                    .sum();
        }
        double[] weights = Fields.weights(mixture.weights(), components.size(), "components", warnings);
        if (knots * components.size() > MAX_KNOTS_TIMES_COMPONENTS) {
            throw Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    "/components",
                    "%d components with %d points in all are too many to mix. Merge them into one density or one"
                            + " discrete law.",
                    components.size(),
                    knots);
        }
        return components.get(0).dimension() == 1
                ? MixtureLaw.of(components.stream().map(law -> law.margin(0)).toList(), weights)
                : MultiMixtureLaw.of(components, weights);
    }

    private Law density(Marginal.Density density) {
        double[] points = Fields.numbers(density.points(), "/points");
        int n = Fields.count(points.length, 2, MAX_POINTS, "/points");
        double[] values = Fields.nonNegatives(density.values(), n, "points", "/values");
        Sum area = Sum.create();
        for (int i = 1; i < n; i++) {
            if (points[i] < points[i - 1]) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        "/points/" + i,
                        "%s comes after %s. Give the points in ascending order.",
                        show(points[i]),
                        show(points[i - 1]));
            }
            area.addProduct(0.5 * (values[i - 1] + values[i]), points[i] - points[i - 1]);
        }
        double total = area.getAsDouble();
        if (total < 1 / (Fields.LARGEST * Fields.LARGEST)) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/values",
                    "The density has no area under it. Give a positive value on an interval of positive length.");
        }
        if (Math.abs(total - 1) > Fields.SINGLE_PRECISION) {
            warnings.add("The density integrates to " + show(total) + ", and was rescaled to integrate to 1.");
        }
        LineLaw law = PiecewiseLaw.linear(
                points, Arrays.stream(values).map(value -> value / total).toArray());
        Fields.spread(law.upper() - law.lower(), law.upper(), "/points");
        return law;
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
        descriptions += marginals.size();
        if (descriptions > MAX_NESTED) {
            throw Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    pointer,
                    "This date has more than %d components and factors in all. Merge some, or give a density.",
                    MAX_NESTED);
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

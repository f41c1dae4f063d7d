package dev.motquant.service.study;

import static dev.motquant.core.Numbers.brief;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.Sampler;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.payoff.Outcomes;
import dev.motquant.payoff.Payoff;
import dev.motquant.service.discretisation.Discretisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * What a study's finest cells still cannot see of a payoff. Such an error is the same at every level, so the values
 * settle as if it were not there. It is found by running the payoff on seeded draws from the laws and from the atoms.
 */
final class BlindSpots {

    private static final int MOST_DRAWS = 8_192;
    private static final int FEWEST_DRAWS = 256;

    /** A long payoff gets fewer draws, to keep within this many operations. */
    private static final int WORK = 10_000_000;

    /** The cells spread an atom over about this many times the date's quantisation error. */
    private static final double SMEAR = 4;

    private record Place(int date, int asset, double price) {}

    private final Discretisation finest;
    private final List<List<LineLaw>> margins;
    private final int cells;
    private final double payoffSize;
    private final Outcomes outcomes;
    private final int draws;
    private final SplittableRandom random = new SplittableRandom(0);
    private final Map<Place, Boolean> smeared = new HashMap<>();

    /** The payoff's mean size on the paths of each kind that the atoms get wrong. */
    private double unreached;

    private double unmoved;
    private double onAtoms;
    private String atom = "";

    BlindSpots(Payoff payoff, Discretisation finest, int cells, double payoffSize, Monitor monitor) {
        this.finest = finest;
        this.cells = cells;
        this.payoffSize = payoffSize;
        margins = finest.laws().stream().map(Laws::margins).toList();
        outcomes = new Outcomes(payoff);
        draws = Math.max(
                FEWEST_DRAWS, Math.min(MOST_DRAWS, WORK / (1 + outcomes.work() + payoff.dates() * payoff.assets())));
        BitSet reached = new BitSet();
        for (int draw = 0; draw < 4 * draws; draw++) {
            monitor.checkpoint();
            reached.or(outcomes.on(pathOfAtoms()).branches());
        }
        List<Sampler> samplers = finest.laws().stream().map(Sampler::of).toList();
        for (int draw = 0; draw < draws; draw++) {
            monitor.checkpoint();
            double[][] path = pathOfLaws(samplers);
            unreached += weightOutside(reached, path);
            unmoved += weightOutside(reached, stayingPut(path));
            moveOffAtoms(path);
        }
    }

    /** Why the values mislead, where a blind spot can be worth more than {@code uncertainty}. */
    Optional<String> reason(double uncertainty) {
        if (onAtoms > uncertainty) {
            return Optional.of("The payoff jumps at or beside " + atom + ", and the cells spread that atom across the"
                    + " jump at every level.");
        }
        if (unreached > uncertainty) {
            return Optional.of("Even at " + cells + " cells the atoms never reach a branch of the payoff that the laws"
                    + " do reach, so the values leave it out.");
        }
        return unmoved > uncertainty
                ? Optional.of("The payoff has a branch for a price that stays put, and no price can stay put on the"
                        + " atoms, since each date has its own.")
                : Optional.empty();
    }

    private double[][] pathOfLaws(List<Sampler> samplers) {
        double[][] path = new double[samplers.size()][];
        Arrays.setAll(path, t -> {
            double[][] drawn = {new double[finest.laws().get(t).dimension()]};
            samplers.get(t).draw(() -> random.nextDouble(Double.MIN_NORMAL, 1), drawn);
            return drawn[0];
        });
        return path;
    }

    /** Light atoms are drawn as often as heavy ones, since it matters only whether a branch is ever taken. */
    private double[][] pathOfAtoms() {
        double[][] path = new double[finest.laws().size()][];
        Arrays.setAll(
                path,
                t -> finest.parts().stream()
                        .map(part -> part.measures().get(t))
                        .flatMapToDouble(measure -> Arrays.stream(measure.point(random.nextInt(measure.size()))))
                        .toArray());
        return path;
    }

    /** The path on which each price with a density moves only with its forward. */
    private double[][] stayingPut(double[][] path) {
        double[][] forwards = finest.forwards();
        double[][] still = path.clone();
        for (int t = 1; t < path.length; t++) {
            still[t] = path[t].clone();
            for (int k = 0;
                    k < still[t].length && !Laws.isDiscrete(finest.laws().get(t));
                    k++) {
                still[t][k] = still[t - 1][k] * (forwards[t][k] / forwards[t - 1][k]);
            }
        }
        return still;
    }

    private double weightOutside(BitSet reached, double[][] path) {
        BitSet taken = outcomes.on(path).branches();
        taken.andNot(reached);
        return taken.isEmpty() ? 0 : weight(outcomes.value());
    }

    /** A branch may pay nothing in place of a typical amount, as a knock-out does. */
    private double weight(double paid) {
        return (Double.isFinite(paid) ? Math.max(Math.abs(paid), payoffSize) : payoffSize) / draws;
    }

    /** Counts the path if a condition changes as one of its prices is moved off an atom that the cells smear. */
    private void moveOffAtoms(double[][] path) {
        List<Place> places = new ArrayList<>();
        for (int t = 0; t < path.length; t++) {
            for (int k = 0; k < path[t].length; k++) {
                places.add(new Place(t, k, path[t][k]));
            }
        }
        places.removeIf(place -> law(place).atom(place.price) == 0 || !smeared.computeIfAbsent(place, this::isSmeared));
        for (Place place : places) {
            BitSet conditions = outcomes.on(path).conditions();
            double paid = outcomes.value();
            for (double direction : new double[] {-1, 1}) {
                double[][] moved = path.clone();
                moved[place.date] = path[place.date].clone();
                moved[place.date][place.asset] += direction * SMEAR * error(place);
                if (!outcomes.on(moved).conditions().equals(conditions)) {
                    onAtoms += weight(Math.abs(outcomes.value() - paid));
                    atom = "the atom at " + brief(place.price) + " on date " + (place.date + 1);
                    return;
                }
            }
        }
    }

    /** The atoms of a large sample are too light to tell from a density. */
    private boolean isSmeared(Place place) {
        LineLaw law = law(place);
        double mass = law.atom(place.price);
        DiscreteMeasure measure = part(place).measures().get(place.date);
        double near = Roundoff.around(place.price, law);
        double kept =
                measure.expectation(Arrays.stream(measure.axes()[finest.assets().isEmpty() ? place.asset : 0])
                        .map(point -> Math.abs(point - place.price) <= near ? 1 : 0)
                        .toArray());
        return (mass * cells > 1 || !Laws.isDiscrete(law)) && Math.abs(kept - mass) > Roundoff.COMPUTED;
    }

    private LineLaw law(Place place) {
        return margins.get(place.date).get(place.asset);
    }

    private double error(Place place) {
        return Objects.requireNonNullElse(
                part(place).errors().get(place.date).distance(), law(place).spread() / cells);
    }

    private Discretisation part(Place place) {
        return finest.assets().isEmpty() ? finest : finest.assets().get(place.asset);
    }
}

package dev.motquant.solver;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Cost;
import dev.motquant.problem.Martingale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;

/** Seeded two-date problems in convex order, with the features that break solvers. */
public final class RandomProblems {

    /** A problem, and words for a failing test to print. */
    public record Sample(BoundsProblem problem, String description) {}

    private enum Weights {
        EQUAL,
        RANDOM,
        SOME_ZERO,
        TINY
    }

    /** How far the first atoms are pulled in from the second, which decides how nearly the call prices touch. */
    private enum Shape {
        LOOSE,
        LOCAL,
        BLOCKS,
        EQUAL,
        NEARLY_EQUAL,
        POINT
    }

    private enum Payoff {
        POWER,
        STRADDLE,
        CALL,
        DIGITAL,
        VARIANCE,
        NOISE,
        EXPONENTIAL,
        BUTTERFLY
    }

    private final SplittableRandom random;

    private RandomProblems(long seed) {
        random = new SplittableRandom(seed);
    }

    public static Sample sample(long seed, int mostAtoms) {
        return new RandomProblems(seed).draw(seed, mostAtoms);
    }

    private Sample draw(long seed, int mostAtoms) {
        int d = 1 + random.nextInt(5) / 2 * random.nextInt(2);
        Weights weights = pick(Weights.values());
        Shape shape = pick(Shape.values());
        Payoff payoff = pick(Payoff.values());
        boolean lattice = random.nextInt(3) == 0;
        DiscreteMeasure second = cloud(d, 1 + random.nextInt(mostAtoms), lattice, weights);
        DiscreteMeasure first = earlier(second, shape, 1 + random.nextInt(mostAtoms));

        double unit = pick(new Double[] {1.0, 1.0, 1e-4, 1e5});
        double level = pick(new Double[] {0.0, 10.0});
        double notional = pick(new Double[] {1.0, 1.0, 1e9, 1e-7});
        Martingale martingale = switch (random.nextInt(8)) {
            case 0 -> Martingale.NONE;
            case 1 -> new Martingale(unit * Math.pow(10, random.nextDouble(-6, 1)));
            default -> Martingale.EXACT;
        };
        ToDoubleBiFunction<double[], double[]> function = function(payoff);
        Cost cost =
                (i, row) -> Arrays.setAll(row, j -> notional * function.applyAsDouble(first.point(i), second.point(j)));
        return new Sample(
                BoundsProblem.twoDates(moved(first, unit, level), moved(second, unit, level), cost, martingale),
                "seed %d: %d x %d in %d-d, %s %s %s, lattice %b, unit %s, level %s, notional %s, %s"
                        .formatted(
                                seed,
                                first.size(),
                                second.size(),
                                d,
                                weights,
                                shape,
                                payoff,
                                lattice,
                                unit,
                                level,
                                notional,
                                martingale));
    }

    private DiscreteMeasure cloud(int d, int size, boolean lattice, Weights kind) {
        double[][] axes = new double[d][size];
        for (double[] axis : axes) {
            Arrays.setAll(axis, j -> lattice ? Math.rint(4 * random.nextGaussian()) / 4 : random.nextGaussian());
        }
        double[] weights = new double[size];
        Arrays.setAll(weights, j -> switch (kind) {
            case EQUAL -> 1;
            case RANDOM -> random.nextExponential();
            case SOME_ZERO -> j > 0 && random.nextInt(3) == 0 ? 0 : random.nextExponential();
            case TINY -> Math.pow(10, -20 * Math.pow(random.nextDouble(), 3));
        });
        return new DiscreteMeasure(axes, Vectors.times(1 / Vectors.norm(weights), weights));
    }

    /** Barycentres of the second measure under a random kernel, which lie below it in convex order. */
    private DiscreteMeasure earlier(DiscreteMeasure second, Shape shape, int size) {
        if (shape == Shape.EQUAL || shape == Shape.NEARLY_EQUAL) {
            double pull = shape == Shape.EQUAL ? 0 : Math.pow(10, random.nextDouble(-7, -1));
            double[] means = second.means();
            double[][] axes = new double[means.length][];
            Arrays.setAll(
                    axes,
                    k -> Arrays.stream(second.axes()[k])
                            .map(y -> y + pull * (means[k] - y))
                            .toArray());
            return new DiscreteMeasure(axes, second.weights());
        }
        int n = shape == Shape.POINT ? 1 : size;
        double[] weights = new double[n];
        double[][] axes = new double[second.dimension()][n];
        for (int j = 0; j < second.size(); j++) {
            List<Integer> rows = rows(shape, n, second.axes()[0][j]);
            for (int i : rows) {
                weights[i] += second.weights()[j] / rows.size();
                for (int k = 0; k < axes.length; k++) {
                    axes[k][i] += second.weights()[j] / rows.size() * second.axes()[k][j];
                }
            }
        }
        for (double[] axis : axes) {
            Arrays.setAll(axis, i -> weights[i] > 0 ? axis[i] / weights[i] : 3 * random.nextGaussian());
        }
        return new DiscreteMeasure(axes, weights);
    }

    private List<Integer> rows(Shape shape, int n, double y) {
        double place = n / (1 + Math.exp(-1.7 * y));
        List<Integer> rows = new ArrayList<>();
        for (int draw = random.nextInt(3); draw >= 0; draw--) {
            double row = switch (shape) {
                case LOCAL -> place + n * 0.1 * random.nextGaussian();
                case BLOCKS -> 4 * Math.floor(place / 4) + random.nextInt(4);
                default -> random.nextInt(n);
            };
            rows.add((int) Math.max(0, Math.min(n - 1, row)));
        }
        return rows;
    }

    private ToDoubleBiFunction<double[], double[]> function(Payoff payoff) {
        double power = random.nextDouble(0.5, 4);
        double strike = random.nextInt(3) / 4.0;
        return (x, y) -> {
            double[] move = Vectors.plus(y, -1, x);
            double sum = Arrays.stream(move).sum();
            return switch (payoff) {
                case POWER -> Math.pow(Vectors.dot(move, move), power / 2);
                case STRADDLE -> Vectors.norm(move);
                case CALL -> Math.max(0, Arrays.stream(move).max().orElseThrow() - strike);
                case DIGITAL -> sum > strike ? 1 : 0;
                case VARIANCE -> Vectors.dot(move, move);
                case NOISE -> new SplittableRandom(31L * Arrays.hashCode(x) + Arrays.hashCode(y)).nextGaussian();
                case EXPONENTIAL -> Math.exp(power * sum);
                case BUTTERFLY -> Math.max(0, 0.5 - Math.abs(sum - strike)) * (x[0] > 0 ? 1 : -1);
            };
        };
    }

    private static DiscreteMeasure moved(DiscreteMeasure measure, double unit, double level) {
        double[][] axes = Arrays.stream(measure.axes())
                .map(axis -> Arrays.stream(axis).map(z -> unit * (level + z)).toArray())
                .toArray(double[][]::new);
        return new DiscreteMeasure(axes, measure.weights());
    }

    private <T> T pick(T[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}

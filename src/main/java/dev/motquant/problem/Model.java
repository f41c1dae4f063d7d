package dev.motquant.problem;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Groups;
import dev.motquant.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A law of the paths, as a Markov chain on nodes. It starts at node 0, moves through one atom on each date, and ends at
 * node 0. With fixed laws the nodes are those of the {@link Lattice}; with quotes they are the atoms themselves.
 *
 * @param dates the moves that end on each date
 */
public record Model(List<Moves> dates) {

    /**
     * Move p goes from node {@code from[p]} through atom {@code atoms[p]} to node {@code to[p]}.
     *
     * @param prices {@code prices[k][j]} is the price of asset k at atom j
     * @param masses the probability of each move
     */
    public record Moves(double[][] prices, int[] from, int[] atoms, int[] to, double[] masses) {

        public int size() {
            return masses.length;
        }

        /** The law of the prices on this date. */
        public DiscreteMeasure law() {
            return new DiscreteMeasure(prices, totals(atoms, masses, prices[0].length));
        }

        /** The moves that leave each of so many nodes. */
        public int[][] byNode(int nodes) {
            return Groups.of(from, nodes);
        }

        /** The moves that end in each of so many nodes. */
        public int[][] byEnd(int nodes) {
            return Groups.of(to, nodes);
        }

        /** A date with no row of decisions has none taken. */
        private double[] row(int row) {
            return row < prices.length ? prices[row] : new double[prices[0].length];
        }

        /** Whether the holder exercises on a move. Where that can be, a last row of {@code prices} is 1 or 0. */
        public boolean exercises(int move) {
            return prices.length > 1 && prices[prices.length - 1][atoms[move]] == 1;
        }
    }

    /** The model of a plan between two dates, with its masses as they are. */
    public static Model of(BoundsProblem problem, Plan plan) {
        DiscreteMeasure first = problem.law(0).atoms();
        int[] all = IntStream.range(0, first.size()).toArray();
        int[] rows = plan.atoms()[0];
        return new Model(List.of(
                new Moves(first.axes(), new int[all.length], all, all, totals(rows, plan.mass(), all.length)),
                new Moves(problem.law(1).atoms().axes(), rows, plan.atoms()[1], new int[rows.length], plan.mass())));
    }

    /** The sum of the masses at each index. */
    public static double[] totals(int[] indices, double[] masses, int size) {
        double[] totals = new double[size];
        for (int p = 0; p < masses.length; p++) {
            totals[indices[p]] += masses[p];
        }
        return totals;
    }

    /** The chain that follows another with some chance, and otherwise this one. */
    public Model mixedWith(Model other, double chance) {
        if (chance == 0) {
            return this;
        }
        List<Moves> mixed = new ArrayList<>();
        for (int t = 0; t < dates.size(); t++) {
            Moves own = on(t);
            Moves theirs = other.on(t);
            double[][] prices = new double[Math.max(own.prices.length, theirs.prices.length)][];
            Arrays.setAll(prices, row -> ArrayUtils.addAll(own.row(row), theirs.row(row)));
            mixed.add(new Moves(
                    prices,
                    joined(own.from, theirs.from, t == 0 ? 0 : nodes(t)),
                    joined(own.atoms, theirs.atoms, own.prices[0].length),
                    joined(own.to, theirs.to, t + 1 == dates.size() ? 0 : nodes(t + 1)),
                    ArrayUtils.addAll(Vectors.times(1 - chance, own.masses), Vectors.times(chance, theirs.masses))));
        }
        return new Model(mixed);
    }

    private static int[] joined(int[] first, int[] second, int offset) {
        return ArrayUtils.addAll(
                first, Arrays.stream(second).map(index -> index + offset).toArray());
    }

    public Moves on(int date) {
        return dates.get(date);
    }

    /** One more than the highest node that the chain uses just before a date. */
    public int nodes(int date) {
        IntStream entered = date == 0 ? IntStream.empty() : Arrays.stream(on(date - 1).to);
        return 1
                + Math.max(
                        entered.max().orElse(0),
                        Arrays.stream(on(date).from).max().orElse(0));
    }

    /** Whether all the moves into a node agree on the price, which {@link #step} relies on. */
    public boolean knowsItsPrices() {
        for (int t = 0; t + 1 < dates.size(); t++) {
            Moves moves = on(t);
            for (int[] arriving : moves.byEnd(nodes(t + 1))) {
                if (Arrays.stream(arriving).anyMatch(p -> moves.atoms[p] != moves.atoms[arriving[0]])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The joint law of the atoms of a date and the next. Its path p is move p of the later date. */
    public Plan step(int date) {
        Moves before = on(date);
        Moves moves = on(date + 1);
        int[] atomOfNode = new int[nodes(date + 1)];
        for (int p = 0; p < before.size(); p++) {
            atomOfNode[before.to[p]] = before.atoms[p];
        }
        int[] earlier = new int[moves.size()];
        Arrays.setAll(earlier, p -> atomOfNode[moves.from[p]]);
        return new Plan(new int[][] {earlier, moves.atoms}, moves.masses);
    }

    /** The whole paths, unless they are more than {@code most} and more than the moves to the last date. */
    public Optional<Plan> paths(int most) {
        if (dates.size() == 2) {
            return Optional.of(step(0));
        }
        double count = count();
        if (count > Math.max(most, on(dates.size() - 1).size())) {
            return Optional.empty();
        }
        Plan plan = new Plan(new int[dates.size()][(int) count], new double[(int) count]);
        list(plan, leaving(), new int[dates.size()], 0, 0, 1, 0);
        return Optional.of(plan);
    }

    /** The atoms of some paths of the chain. Every move from a node is as likely, so that rare ones are seen too. */
    public List<int[]> someWalks(int count, RandomGenerator random) {
        int[][][] leaving = leaving();
        List<int[]> walks = new ArrayList<>();
        while (walks.size() < count) {
            int[] path = new int[dates.size()];
            for (int t = 0, node = 0; t < path.length && leaving[t][node].length > 0; t++) {
                int move = leaving[t][node][random.nextInt(leaving[t][node].length)];
                path[t] = on(t).atoms[move];
                node = on(t).to[move];
            }
            walks.add(path);
        }
        return walks;
    }

    private int[][][] leaving() {
        return IntStream.range(0, dates.size())
                .mapToObj(t -> on(t).byNode(nodes(t)))
                .toArray(int[][][]::new);
    }

    private double count() {
        double[] routes = {1};
        for (int t = 0; t < dates.size(); t++) {
            int size = t + 1 < dates.size() ? nodes(t + 1) : 1;
            routes = totals(on(t).to, Vectors.pick(routes, on(t).from), size);
        }
        return routes[0];
    }

    /** Lists the paths that go on from a history, from place {@code first} on, and returns the next free place. */
    private int list(Plan plan, int[][][] leaving, int[] history, int date, int node, double mass, int first) {
        if (date == history.length) {
            for (int t = 0; t < history.length; t++) {
                plan.atoms()[t][first] = history[t];
            }
            plan.mass()[first] = mass;
            return first + 1;
        }
        Moves moves = on(date);
        double total = Vectors.norm(Vectors.pick(moves.masses, leaving[date][node]));
        int place = first;
        for (int move : leaving[date][node]) {
            history[date] = moves.atoms[move];
            place = list(plan, leaving, history, date + 1, moves.to[move], mass * (moves.masses[move] / total), place);
        }
        return place;
    }
}

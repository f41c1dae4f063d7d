package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.MemoryMachine;
import dev.motquant.payoff.Mode;
import dev.motquant.payoff.ModeReader;
import dev.motquant.payoff.Switches;
import dev.motquant.problem.Axis;
import dev.motquant.problem.MemoryClaim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The walks of a claim on quoted dates: one for each mode and each node of its numbers that some path reaches.
 *
 * <p>A number that falls between two nodes goes to either, with chances that keep its mean. The model is still a true
 * martingale that fits the quotes. It only knows its own past roughly, and the certificate prices the true claim in it.
 */
final class QuotedMesh {

    private record Memory(int mode, int first, int second) {}

    private record Atom(double price, boolean exercise) {}

    final List<WalkLayer> layers = new ArrayList<>();

    /** By date, the strikes that are prices of the model, with the ends of the domain. */
    final double[][] strikes;

    private final MemoryClaim claim;
    private final Fineness fineness;
    private final DateGrid[] grids;
    private final boolean[] curved;
    private Map<Memory, Integer> reached = new LinkedHashMap<>(Map.of(new Memory(0, 0, 0), 0));
    private Map<Atom, Integer> atoms = new LinkedHashMap<>();
    private double[][][] later = new double[1][0][];

    QuotedMesh(MemoryClaim claim, CentralLaws laws, Fineness fineness, Monitor monitor) {
        this.claim = claim;
        this.fineness = fineness;
        strikes = new double[claim.dates()][];
        grids = new DateGrid[claim.dates()];
        curved = new boolean[claim.dates()];
        placePrices(laws);
        for (int t = 0; t < claim.dates(); t++) {
            List<Memory> memories = List.copyOf(reached.keySet());
            double[][][] nodes = later;
            later = nodes(t + 1);
            reached = new LinkedHashMap<>();
            atoms = new LinkedHashMap<>();
            List<Walk> walks = new ArrayList<>();
            for (Memory memory : memories) {
                monitor.checkpoint();
                walks.add(walk(t, memory, nodes[memory.mode]));
            }
            QuotedOptions slice = claim.timeline.get(t);
            layers.add(new WalkLayer(
                    slice.forward,
                    claim.widths[t] / Math.sqrt(t + 1),
                    atoms(),
                    walks,
                    slice.expiry.isListed() ? laws.fit(t) : null));
        }
    }

    /** Each date has its own strikes and switches, and the next date's knots, where what follows bends. */
    private void placePrices(CentralLaws laws) {
        for (int t = claim.dates() - 1; t >= 0; t--) {
            QuotedOptions slice = claim.timeline.get(t);
            double width = claim.widths[t];
            double span = 8;
            strikes[t] = slice.expiry.isListed() && fineness.share() > 0
                    ? laws.strikes(t, fineness.share(), span / fineness.prices(), width)
                    : slice.knots;
            double[] carried =
                    t + 1 < claim.dates() ? grids[t + 1].carried(slice.forward) : new double[] {slice.forward};
            grids[t] = DateGrid.of(
                    Sorted.union(strikes[t], slice.within(sides(claim.switches(t)))), carried, slice.forward);
        }
        if (Boolean.getBoolean("shared")) {
            for (int t = 1; t < claim.dates(); t++) {
                QuotedOptions slice = claim.timeline.get(t);
                grids[t] = DateGrid.of(grids[t].prices(), grids[t - 1].carried(slice.forward), slice.forward);
            }
        }
    }

    /** Both sides of a jump, and one of a kink. */
    private static double[] sides(List<Switches.Switch> switches) {
        return switches.stream()
                .flatMapToDouble(
                        at -> at.jump() ? DoubleStream.of(at.below(), at.above()) : DoubleStream.of(at.below()))
                .toArray();
    }

    /** By mode and number. A remembered price has its own date's prices, so it is never rounded, where that is affordable. */
    private double[][][] nodes(int date) {
        if (date == claim.dates()) {
            return new double[1][0][];
        }
        return IntStream.range(0, claim.machine.modes(date).size())
                .mapToObj(m -> {
                    Mode mode = claim.machine.modes(date).get(m);
                    Axis[] axes = claim.axes(date, m);
                    double[][] nodes = new double[axes.length][];
                    Arrays.setAll(
                            nodes,
                            k -> mode.held(k) >= 0 && (axes.length == 1 || mode.held(k) == date - 1)
                                    ? grids[mode.held(k)].prices()
                                    : axes[k].nodes(fineness.memories()));
                    return nodes;
                })
                .toArray(double[][][]::new);
    }

    private Walk walk(int t, Memory memory, double[][] nodes) {
        Mode mode = claim.machine.modes(t).get(memory.mode);
        QuotedOptions slice = claim.timeline.get(t);
        if (mode.passes() && !slice.expiry.isListed() && t > 0) {
            return Walk.passing(number(new Memory(mode.next(0), 0, 0)));
        }
        double[] numbers = new double[nodes.length];
        Arrays.setAll(numbers, k -> nodes[k][k == 0 ? memory.first : memory.second]);
        double start = t == 0
                ? 1
                : mode.holdsLatest() ? numbers[numbers.length - 1] / claim.timeline.get(t - 1).forward : Double.NaN;
        DateGrid grid = grids[t];
        if (numbers.length > 0 && !keepsPrice(t, mode)) {
            double[] own = slice.within(sides(mode.switches(numbers, grid.prices())));
            double[] stay = Double.isNaN(start) ? new double[0] : new double[] {start * slice.forward};
            grid = DateGrid.of(Sorted.union(grid.prices(), own), stay, slice.forward);
        }
        ModeReader reader = new ModeReader(mode);
        List<Walk.Exit> exits = new ArrayList<>();
        for (int j = 0; j < grid.prices().length; j++) {
            exits.add(exit(t, mode, reader, numbers, grid.knotOf()[j], new Atom(grid.prices()[j], false)));
            if (mode.decides()) {
                exits.add(exit(t, mode, reader, numbers, grid.knotOf()[j], new Atom(grid.prices()[j], true)));
            }
        }
        return new Walk(grid.knots(), start, exits, 0);
    }

    /** Whether this date's price will be remembered as it is, and so must be one of the date's own. */
    private boolean keepsPrice(int t, Mode mode) {
        return t + 1 < claim.dates()
                && IntStream.range(0, mode.branches())
                        .anyMatch(branch -> claim.machine
                                .modes(t + 1)
                                .get(mode.next(branch))
                                .holdsLatest());
    }

    private Walk.Exit exit(int t, Mode mode, ModeReader reader, double[] numbers, int knot, Atom atom) {
        int branch = reader.read(numbers, atom.price, atom.exercise);
        double[] paid = new double[claim.scales.length];
        double[] kept = new double[MemoryMachine.MOST_NUMBERS];
        if (branch >= 0) {
            Arrays.setAll(paid, c -> reader.paid(branch, c));
            reader.remember(branch, kept);
        }
        if (branch < 0 || !Double.isFinite(Arrays.stream(paid).sum() + kept[0] + kept[1])) {
            throw claim.notFinite(t, atom.price);
        }
        int index = atoms.computeIfAbsent(atom, first -> atoms.size());
        if (t + 1 == claim.dates()) {
            return new Walk.Exit(knot, index, paid, new int[0], new double[0]);
        }
        double[][] nodes = later[mode.next(branch)];
        int[] cells = new int[MemoryMachine.MOST_NUMBERS];
        double[] beyond = new double[cells.length];
        for (int k = 0; k < nodes.length; k++) {
            cells[k] = Polyline.segment(nodes[k], kept[k]);
            beyond[k] = nodes[k].length == 1 ? 0 : Polyline.share(nodes[k], cells[k], kept[k]);
        }
        int[] walks = new int[1 << nodes.length];
        double[] shares = new double[walks.length];
        int count = 0;
        for (int corner = 0; corner < walks.length; corner++) {
            shares[count] =
                    ((corner & 1) == 0 ? 1 - beyond[0] : beyond[0]) * ((corner & 2) == 0 ? 1 - beyond[1] : beyond[1]);
            if (shares[count] > 0) {
                walks[count++] =
                        number(new Memory(mode.next(branch), cells[0] + (corner & 1), cells[1] + (corner >> 1)));
            }
        }
        return new Walk.Exit(knot, index, paid, Arrays.copyOf(walks, count), Arrays.copyOf(shares, count));
    }

    private int number(Memory memory) {
        return reached.computeIfAbsent(memory, first -> reached.size());
    }

    private double[][] atoms() {
        double[] prices = atoms.keySet().stream().mapToDouble(Atom::price).toArray();
        double[] decisions = atoms.keySet().stream()
                .mapToDouble(atom -> atom.exercise ? 1 : 0)
                .toArray();
        return Arrays.stream(decisions).anyMatch(taken -> taken > 0)
                ? new double[][] {prices, decisions}
                : new double[][] {prices};
    }
}

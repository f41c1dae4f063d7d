package dev.motquant.certificate;

import dev.motquant.numerics.Polyline;
import dev.motquant.payoff.MemoryMachine;
import dev.motquant.payoff.Mode;
import dev.motquant.payoff.ModeReader;
import dev.motquant.problem.Axis;
import dev.motquant.problem.MemoryClaim;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some paths, the memory before each of their dates, and the units that a hedge holds on the way to it. */
final class Histories {

    /** A path's weight on one node of the memory. */
    record Visit(int path, double weight, @Nullable Visit next) {}

    final double[][] paths;

    /** By path, and by the date that the holding runs to. */
    final double[][] positions;

    private final int[][] modes;
    private final double[][] numbers;

    /** A path may end early. {@code exercised} has each one's date of exercise, or −1. */
    Histories(MemoryClaim claim, double[][] paths, int[] exercised) {
        this.paths = paths;
        positions = new double[paths.length][];
        Arrays.setAll(positions, p -> new double[Math.min(paths[p].length + 1, claim.dates())]);
        modes = new int[claim.dates()][paths.length];
        int stride = claim.machine.numbers();
        numbers = new double[claim.dates()][stride * paths.length];
        double[] memory = new double[MemoryMachine.MOST_NUMBERS];
        for (int t = 0; t + 1 < claim.dates(); t++) {
            List<Mode> layer = claim.machine.modes(t);
            List<ModeReader> readers = layer.stream().map(ModeReader::new).toList();
            for (int p = 0; p < paths.length; p++) {
                if (t < paths[p].length) {
                    ModeReader reader = readers.get(modes[t][p]);
                    System.arraycopy(numbers[t], stride * p, memory, 0, stride);
                    int branch = reader.read(memory, paths[p][t], exercised[p] == t);
                    if (branch < 0) {
                        throw claim.notFinite(t, paths[p][t]);
                    }
                    reader.remember(branch, memory);
                    System.arraycopy(memory, 0, numbers[t + 1], stride * p, stride);
                    modes[t + 1][p] = layer.get(modes[t][p]).next(branch);
                }
            }
        }
    }

    /** For each node of a mode just before a date, the paths whose memory lies beside it, as a linked list. */
    Visit[] visits(int date, int mode, double[][] nodes) {
        Visit[] visits = new Visit[Axis.count(nodes)];
        int stride = paths.length == 0 ? 0 : numbers[date].length / paths.length;
        for (int p = 0; p < paths.length; p++) {
            for (int corner = 0;
                    date < positions[p].length && modes[date][p] == mode && corner < 1 << nodes.length;
                    corner++) {
                int node = 0;
                double weight = 1;
                for (int k = nodes.length - 1; k >= 0; k--) {
                    double[] axis = nodes[k];
                    double number = numbers[date][stride * p + k];
                    int cell = Polyline.segment(axis, number);
                    double share = axis.length == 1 ? 0 : (number - axis[cell]) / (axis[cell + 1] - axis[cell]);
                    int end = corner >> k & 1;
                    weight *= end == 1 ? share : 1 - share;
                    node = node * axis.length + cell + end;
                }
                if (weight != 0) {
                    visits[node] = new Visit(p, weight, visits[node]);
                }
            }
        }
        return visits;
    }
}

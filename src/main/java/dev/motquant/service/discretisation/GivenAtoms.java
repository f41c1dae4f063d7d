package dev.motquant.service.discretisation;

import dev.motquant.coupling.CellIntegrals;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.partition.Partition;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Maps a quantisation's atoms back to those of a discrete marginal that is used as given. */
final class GivenAtoms {

    private GivenAtoms() {}

    /** For each of the tree's atoms on a date, the heaviest given atom in its cell. */
    static int[] match(CellIntegrals tree, int date, DiscreteMeasure given) {
        Partition partition = tree.partitions().get(date);
        int[] heaviest = new int[partition.size()];
        double[] weights = new double[partition.size()];
        for (int i = 0; i < given.size(); i++) {
            int cell = partition.cell(given.point(i));
            if (given.weights()[i] > weights[cell]) {
                weights[cell] = given.weights()[i];
                heaviest[cell] = i;
            }
        }
        return Arrays.stream(tree.cells(date)).map(cell -> heaviest[cell]).toArray();
    }

    /** A step with its atoms renumbered on each date, and the paths that then coincide merged. */
    static Plan renumbered(Plan step, int[] from, int[] to) {
        Map<List<Integer>, Double> merged = new LinkedHashMap<>();
        for (int p = 0; p < step.size(); p++) {
            merged.merge(List.of(from[step.atoms()[0][p]], to[step.atoms()[1][p]]), step.mass()[p], Double::sum);
        }
        int[][] atoms = IntStream.range(0, 2)
                .mapToObj(t ->
                        merged.keySet().stream().mapToInt(pair -> pair.get(t)).toArray())
                .toArray(int[][]::new);
        return new Plan(
                atoms, merged.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
}

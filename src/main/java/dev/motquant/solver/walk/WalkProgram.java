package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.PriceRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The linear program on some {@link Walk}s.
 *
 * <p>A walk has a row for the balance at each knot. Its columns are its exits, and for each inner knot the mass that steps
 * to the two neighbours. With one start it has just two rows, for its mass and its mean.
 */
final class WalkProgram {

    /** The start lets every call rise by so many times a step's spread. Too little is far worse than too much. */
    private static final double FIRST_RISE = 10;

    final List<WalkLayer> layers;

    /** By date and walk, the column of its first exit. Those of its inner knots follow the exits. */
    final int[][] firstColumn;

    final SparseProgram program;
    private final double[] scales;
    private final SparseProgram.Writer writer = new SparseProgram.Writer();
    private final int[][] firstRow;
    private final List<@Nullable FitRows> fits = new ArrayList<>();
    private final KnownRows known;

    /**
     * @param scales the unit of the payoff, negative for a maximum, and that of each claim of known price
     * @param ranges those of the claims of known price
     */
    WalkProgram(List<WalkLayer> layers, double[] scales, List<PriceRange> ranges, Monitor monitor) {
        this.layers = layers;
        this.scales = scales;
        firstRow = new int[layers.size()][];
        firstColumn = new int[layers.size()][];
        for (int t = 0; t < layers.size(); t++) {
            LawFit fit = layers.get(t).fit();
            firstRow[t] = layers.get(t).walks().stream()
                    .mapToInt(walk -> writer.rows(walk.hasOneStart() ? 2 : walk.knots().length))
                    .toArray();
            fits.add(fit == null ? null : new FitRows(writer, fit));
        }
        known = new KnownRows(
                writer,
                IntStream.range(0, ranges.size())
                        .mapToObj(c -> ranges.get(c).over(scales[1 + c]))
                        .toList());
        writer.target(firstRow[0][0], 1);
        for (int t = 0; t < layers.size(); t++) {
            monitor.checkpoint();
            writeWalks(t);
            FitRows fit = fits.get(t);
            if (fit != null) {
                fit.close();
            }
        }
        known.close();
        program = writer.program(monitor);
    }

    InteriorPath path() {
        return new InteriorPath(program.start(layers.size()));
    }

    /** The static hedge of the signed payoff on a date, at the knots of its fit; empty if it has none. */
    double[] statics(double[] duals, int date) {
        FitRows fit = fits.get(date);
        return fit == null ? new double[0] : Vectors.times(Math.abs(scales[0]), fit.statics(duals));
    }

    /** The units of each claim of known price in that hedge. */
    double[] quantities(double[] duals) {
        double[] units = known.quantities(duals);
        Arrays.setAll(units, c -> Math.abs(scales[0]) * units[c] / scales[1 + c]);
        return units;
    }

    /** The chance that a fair step from an inner knot goes up. */
    static double upward(double[] knots, int j) {
        return (knots[j] - knots[j - 1]) / (knots[j + 1] - knots[j - 1]);
    }

    private void writeWalks(int t) {
        List<Walk> walks = layers.get(t).walks();
        double mass = 1.0
                / Math.max(
                        1, walks.stream().mapToInt(walk -> walk.exits().size()).sum());
        double rise = FIRST_RISE * layers.get(t).spread() / walks.size();
        firstColumn[t] = new int[walks.size()];
        for (int w = 0; w < walks.size(); w++) {
            Walk walk = walks.get(w);
            double[] knots = walk.knots();
            int row = firstRow[t][w];
            firstColumn[t][w] = writer.columns();
            for (Walk.Exit exit : walk.exits()) {
                writer.column(exit.paid()[0] / scales[0], mass);
                if (walk.hasOneStart()) {
                    writer.entry(row, 1);
                    writer.entry(row + 1, knots[exit.knot()] - walk.start());
                } else {
                    writer.entry(row + exit.knot(), 1);
                }
                writeExit(t, exit, knots[exit.knot()]);
            }
            for (int j = 1; j < knots.length - 1 && !walk.hasOneStart(); j++) {
                double up = upward(knots, j);
                writer.column(0, rise / (knots[j] - knots[j - 1]) + rise / (knots[j + 1] - knots[j]));
                writer.entry(row + j - 1, up - 1);
                writer.entry(row + j, 1);
                writer.entry(row + j + 1, -up);
            }
        }
    }

    private void writeExit(int t, Walk.Exit exit, double price) {
        FitRows fit = fits.get(t);
        if (fit != null) {
            fit.addAt(price);
        }
        for (int c = 1; c < scales.length; c++) {
            known.add(c - 1, exit.paid()[c] / scales[c]);
        }
        if (t + 1 < layers.size()) {
            int date = t + 1;
            int w = exit.next();
            while (layers.get(date).walks().get(w).passes()) {
                w = layers.get(date++).walks().get(w).onward();
            }
            Walk next = layers.get(date).walks().get(w);
            if (next.hasOneStart()) {
                writer.entry(firstRow[date][w], -1);
            } else {
                int k = Polyline.segment(next.knots(), price);
                double share = Polyline.share(next.knots(), k, price);
                writer.entry(firstRow[date][w] + k, share - 1);
                writer.entry(firstRow[date][w] + k + 1, -share);
            }
        }
    }
}

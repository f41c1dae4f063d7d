package dev.motquant.partition;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Lloyd's iteration on a weighted sample, from the seeded start of Arthur and Vassilvitskii (k-means++). */
final class Lloyd {

    private static final long SEED = 1;
    private static final int MAX_ROUNDS = 60;

    /** A round that gains less than this share of the error is the last. */
    private static final double SETTLED = 2e-4;

    private Lloyd() {}

    static double[][] centres(DiscreteMeasure sample, int cells, Monitor monitor) {
        double[][] points =
                IntStream.range(0, sample.size()).mapToObj(sample::point).toArray(double[][]::new);
        double[][] centres = scatter(points, sample.weights(), cells, monitor);
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double error = recentre(centres, points, sample.weights(), monitor);
            if (error >= before * (1 - SETTLED)) {
                break;
            }
            before = error;
        }
        return centres;
    }

    /** Draws each centre with odds of its weight times its squared distance from those drawn before. */
    private static double[][] scatter(double[][] points, double[] weights, int cells, Monitor monitor) {
        SplittableRandom random = new SplittableRandom(SEED);
        List<double[]> centres = new ArrayList<>();
        double[] odds = weights.clone();
        double total = 1;
        while (centres.size() < cells && total > 0) {
            monitor.checkpoint();
            double[] centre = points[pick(odds, total * random.nextDouble())].clone();
            total = 0;
            for (int i = 0; i < points.length; i++) {
                double here = weights[i] * Voronoi.squaredDistance(points[i], centre);
                odds[i] = centres.isEmpty() ? here : Math.min(odds[i], here);
                total += odds[i];
            }
            centres.add(centre);
        }
        return centres.toArray(double[][]::new);
    }

    private static int pick(double[] odds, double level) {
        int picked = 0;
        double sum = 0;
        for (int i = 0; i < odds.length && sum <= level; i++) {
            if (odds[i] > 0) {
                picked = i;
                sum += odds[i];
            }
        }
        return picked;
    }

    /** Moves each centre to the mean of its cell, and returns the mean squared error before the move. */
    private static double recentre(double[][] centres, double[][] points, double[] weights, Monitor monitor) {
        Voronoi voronoi = new Voronoi(centres);
        double[] mass = new double[centres.length];
        double[][] moment = new double[centres.length][points[0].length];
        double error = 0;
        for (int i = 0; i < points.length; i++) {
            monitor.checkpoint();
            int cell = voronoi.cell(points[i]);
            error += weights[i] * Voronoi.squaredDistance(points[i], centres[cell]);
            mass[cell] += weights[i];
            for (int k = 0; k < points[i].length; k++) {
                moment[cell][k] += weights[i] * points[i][k];
            }
        }
        for (int j = 0; j < centres.length; j++) {
            double weight = mass[j];
            if (weight > 0) {
                centres[j] = Arrays.stream(moment[j]).map(sum -> sum / weight).toArray();
            }
        }
        return error;
    }
}

package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import org.jspecify.annotations.Nullable;

/** Damped DampedNewton ascent on the {@linkplain SmoothedDual smoothed dual}. What it learns about damping, it keeps. */
final class DampedNewton {

    /** A point near the maximiser, with the DampedNewton system there. */
    record Summit(SmoothedDual point, NewtonSystem curvature) {}

    private static final int MOST_STEPS = 30;

    /** A line search gives up below this share of the Newton step. */
    private static final double SHORTEST = 1e-6;

    /** Damping never quite fades, since the Hessian is singular along the affine functions. */
    private static final double LEAST_CAUTION = 1e-9;

    private final Monitor monitor;
    private double caution = 0.2;
    private boolean stiff;
    private int steps;

    DampedNewton(Monitor monitor) {
        this.monitor = monitor;
    }

    int steps() {
        return steps;
    }

    /** Climbs until a step promises less than {@code tolerance} × ε, or gets no further. */
    Summit maximise(Sweep sweep, double[] start, double epsilon, double tolerance) {
        SmoothedDual point = SmoothedDual.at(sweep, start, epsilon);
        for (int step = 0; ; step++) {
            NewtonSystem curvature =
                    new NewtonSystem(sweep.table, point, Damping.of(sweep.table, point, caution), stiff, monitor);
            double[] direction = curvature.solve(point.gradient());
            stiff |= curvature.factorised();
            double promise = Vectors.dot(direction, point.gradient());
            if (step == MOST_STEPS || promise < tolerance && Vectors.norm(point.gradient()) < 100 * tolerance) {
                return new Summit(point, curvature);
            }
            if (step % 10 == 9) {
                Disorder.check(sweep.table, point.dual(), monitor); // With no feasible plan, the dual climbs for ever.
            }
            SmoothedDual next = search(sweep, point, direction, promise);
            if (next == null) {
                return new Summit(point, curvature);
            }
            point = next;
        }
    }

    /** A line search, which also learns how much damping the next step needs. */
    private @Nullable SmoothedDual search(Sweep sweep, SmoothedDual point, double[] direction, double promise) {
        steps++;
        double epsilon = point.epsilon();
        for (double length = 1; length > SHORTEST; ) {
            SmoothedDual trial =
                    SmoothedDual.at(sweep, Vectors.plus(point.dual(), length * epsilon, direction), epsilon);
            double gain = (trial.value() - point.value()) / (epsilon * length * promise);
            double slope = Vectors.dot(direction, trial.gradient()) / promise;
            if (gain > 0.05 || slope >= 0) { // By concavity the second proves a gain that rounding may hide.
                double change = length < 1 ? 1 / length : slope > 0.1 ? 0.3 : slope < -0.3 ? 2 : 1;
                caution = Math.min(Math.max(caution * change, LEAST_CAUTION), 10);
                return trial;
            }
            length *= gain > -1 ? 0.5 : gain > -20 ? 0.25 : 0.1;
        }
        return null;
    }
}

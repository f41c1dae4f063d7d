package dev.motquant.solver.quotes;

/** A price from which a step can leave, with its arcs and its part of an interior point. */
final class Departure {

    static final double[] NONE = {};

    final double price;
    final double[] landmarks;

    /** The dual of its martingale condition. */
    double delta;

    /** On a middle expiry, the dual of its balance: what the hedge has paid on arrival, before this expiry's options. */
    double paid;

    /** The arcs, by ascending arrival. */
    double[] arrivals = NONE;

    double[] costs = NONE;
    double[] masses = NONE;

    /** By how much each arc's payoff exceeds the hedge. */
    double[] slacks = NONE;

    Departure(double price, double[] landmarks) {
        this.price = price;
        this.landmarks = landmarks;
    }

    /** Puts an arc in at this place. */
    void insert(int arc, double arrival, double cost, double mass, double slack) {
        arrivals = inserted(arrivals, arc, arrival);
        costs = inserted(costs, arc, cost);
        masses = inserted(masses, arc, mass);
        slacks = inserted(slacks, arc, slack);
    }

    private static double[] inserted(double[] values, int index, double value) {
        double[] longer = new double[values.length + 1];
        System.arraycopy(values, 0, longer, 0, index);
        longer[index] = value;
        System.arraycopy(values, index, longer, index + 1, values.length - index);
        return longer;
    }
}

package dev.motquant.continuum;

import dev.motquant.payoff.Interval;
import java.util.List;

/** An atom of a lifted model's discrete problem. It stands for some pieces of a law, and any tails beyond them. */
record ModelAtom(double point, double mass, List<LawPiece> pieces, List<ModelTail> tails) {

    static final int NODES = 3;

    /** The outer nodes' distance from the mean, in standard deviations. It keeps them inside a uniform piece. */
    private static final double REACH = 1.6;

    /** The nodes use at most this share of the way to the ends, where the payoff may jump or have a pole. */
    private static final double ROOM = 0.99;

    static ModelAtom of(double point, List<LawPiece> pieces) {
        return new ModelAtom(point, pieces.stream().mapToDouble(LawPiece::mass).sum(), pieces, List.of());
    }

    static ModelAtom of(LawPiece piece) {
        return of(piece.mean(), List.of(piece));
    }

    /** These atoms as one, at their mean. */
    static ModelAtom merged(List<ModelAtom> atoms) {
        double mass = atoms.stream().mapToDouble(ModelAtom::mass).sum();
        double origin = atoms.get(0).point;
        return new ModelAtom(
                origin
                        + atoms.stream()
                                .mapToDouble(atom -> atom.mass / mass * (atom.point - origin))
                                .sum(),
                mass,
                atoms.stream().flatMap(atom -> atom.pieces.stream()).toList(),
                atoms.stream().flatMap(atom -> atom.tails.stream()).toList());
    }

    static double weight(int node) {
        return node == 1 ? 1 - 1 / (REACH * REACH) : 0.5 / (REACH * REACH);
    }

    /** Points inside the pieces which, with their {@link #weight}s, have the pieces' mean and about their variance. */
    double[] nodes() {
        Interval range = Interval.of(point);
        if (!tails.isEmpty()) {
            return new double[] {point, point, point};
        }
        double shift = 0;
        double square = 0;
        for (LawPiece piece : pieces) {
            double offset = piece.mean() - point;
            range = range.hull(piece.range());
            shift += piece.mass() / mass * offset;
            square += piece.mass() / mass * (piece.variance() + offset * offset);
        }
        double mean = Math.min(range.high(), Math.max(range.low(), point + shift));
        double room = ROOM * Math.min(mean - range.low(), range.high() - mean);
        double step = Math.min(room, REACH * Math.sqrt(Math.max(0, square - shift * shift)));
        return new double[] {mean - step, mean, mean + step};
    }
}

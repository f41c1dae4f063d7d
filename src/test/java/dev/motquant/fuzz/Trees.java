package dev.motquant.fuzz;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ObjectNode;

/** Discrete marginals from a martingale tree. Atoms that stay put make call prices touch, and a lattice makes ties. */
final class Trees {

    private record Atom(double[] point, double weight) {}

    private final Dice dice;
    private final double[] centres;
    private final double[] widths;
    private final boolean lattice;
    private final double staying;
    private final double leaping;

    private Trees(Dice dice, double[] centres, double[] widths) {
        this.dice = dice;
        this.centres = centres;
        this.widths = widths;
        lattice = dice.chance(0.5);
        staying = dice.among(0, 0, 0.3, 0.8);
        leaping = dice.among(0, 0, 0, 0.2);
    }

    /** The first date has up to {@code roots} atoms, and each later one up to about twice as many as the last. */
    static Ladder grow(Dice dice, int dates, int roots, double[] centres, double[] widths) {
        return new Trees(dice, centres, widths).grow(dates, dice.from(1, roots));
    }

    private Ladder grow(int dates, int roots) {
        List<List<Atom>> levels = new ArrayList<>();
        levels.add(Arrays.stream(dice.weights(roots))
                .mapToObj(weight -> new Atom(step(), weight))
                .toList());
        while (levels.size() < dates) {
            levels.add(children(levels.get(levels.size() - 1)));
        }
        List<ObjectNode> laws = levels.stream().map(this::describe).toList();
        boolean positive = laws.stream()
                .flatMap(law -> law.path("points").valueStream())
                .allMatch(point -> point.valueStream().allMatch(price -> price.asDouble() > 0));
        boolean strict = meanSize(levels.get(dates - 1)) > meanSize(levels.get(0)) + 1e-2;
        return new Ladder(laws, List.of(Json.typed("auto")), centres, widths, positive, strict);
    }

    private double[] step() {
        return dice.several(centres.length, () -> lattice ? dice.from(-4, 4) / 4.0 : dice.normal() / 2);
    }

    private List<Atom> children(List<Atom> parents) {
        List<Atom> children = new ArrayList<>();
        for (Atom parent : parents) {
            if (dice.chance(staying)) {
                children.add(parent);
                continue;
            }
            double[] step = step();
            double up = dice.chance(leaping) ? dice.magnitude(0, 4) : lattice ? dice.from(1, 2) : dice.between(0.2, 2);
            double down = dice.chance(leaping) ? dice.magnitude(-9, 0) : 1;
            children.add(new Atom(moved(parent, step, up), parent.weight * down / (up + down)));
            children.add(new Atom(moved(parent, step, -down), parent.weight * up / (up + down)));
        }
        return dice.chance(0.7) ? merged(children) : children;
    }

    private static double[] moved(Atom atom, double[] step, double length) {
        return IntStream.range(0, step.length)
                .mapToDouble(k -> atom.point[k] + length * step[k])
                .toArray();
    }

    private static List<Atom> merged(List<Atom> atoms) {
        Map<String, Atom> byPoint = new LinkedHashMap<>();
        atoms.forEach(atom ->
                byPoint.merge(Arrays.toString(atom.point), atom, (a, b) -> new Atom(a.point, a.weight + b.weight)));
        return List.copyOf(byPoint.values());
    }

    private ObjectNode describe(List<Atom> level) {
        List<Atom> atoms = new ArrayList<>(level);
        if (dice.chance(0.15)) {
            atoms.add(dice.from(0, atoms.size()), new Atom(moved(atoms.get(0), step(), 5), 0));
        }
        return Json.typed(
                "discrete",
                "points",
                atoms.stream()
                        .map(atom -> IntStream.range(0, centres.length)
                                .mapToDouble(k -> centres[k] + widths[k] * atom.point[k])
                                .toArray())
                        .toList(),
                "weights",
                atoms.stream().mapToDouble(Atom::weight).toArray());
    }

    private static double meanSize(List<Atom> atoms) {
        return atoms.stream()
                .mapToDouble(atom -> atom.weight * Math.abs(atom.point[0]))
                .sum();
    }
}

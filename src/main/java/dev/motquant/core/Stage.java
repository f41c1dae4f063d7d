package dev.motquant.core;

/**
 * The monitor of one part of a calculation, which runs from the fraction {@code from} of the whole to {@code to}.
 *
 * @param label goes before the name of each phase
 * @param decisive whether this part's bounds are bounds on the whole calculation's result
 */
public record Stage(Monitor whole, double from, double to, String label, boolean decisive) implements PartMonitor {

    /** A step towards the result. */
    public static Stage step(Monitor whole, double from, double to) {
        return new Stage(whole, from, to, "", true);
    }

    /** A problem of its own, such as one level of a study. */
    public static Stage apart(Monitor whole, double from, double to, String name) {
        return new Stage(whole, from, to, name + ": ", false);
    }

    @Override
    public void phase(String name) {
        whole.phase(label + name);
    }

    @Override
    public void fraction(double done) {
        whole.fraction(from + done * (to - from));
    }

    @Override
    public void bound(Side side, double value) {
        if (decisive) {
            whole.bound(side, value);
        }
    }

    @Override
    public void partial(String name, Object value) {
        if (decisive) {
            whole.partial(name, value);
        }
    }
}

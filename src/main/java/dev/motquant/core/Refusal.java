package dev.motquant.core;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A request that cannot be answered with a number, and why.
 *
 * <p>Code that finds a fault points at it relative to what it was given, such as {@code /weights/3}. Each caller adds
 * its own part of the path with {@link #within}, so the client gets a JSON pointer into its request.
 */
public final class Refusal extends RuntimeException {

    /** One fault: a JSON pointer to the field, and a sentence with the cause and what to do. */
    public record Fault(String pointer, String detail) {}

    private final Code code;
    private final List<Fault> faults;
    private final Map<String, Object> evidence;

    public Refusal(Code code, List<Fault> faults) {
        this(code, faults, Map.of());
    }

    private Refusal(Code code, List<Fault> faults, Map<String, Object> evidence) {
        super(faults.stream().map(Fault::detail).collect(Collectors.joining(" ")));
        this.code = code;
        this.faults = List.copyOf(faults);
        this.evidence = evidence;
    }

    @FormatMethod
    public static Refusal of(Code code, String pointer, @FormatString String format, Object... arguments) {
        return new Refusal(code, List.of(new Fault(pointer, String.format(Locale.ROOT, format, arguments))));
    }

    /** Runs {@code work}, and places any refusal from it under {@code pointer}. */
    public static <T> T within(String pointer, Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw refusal.under(pointer);
        }
    }

    /** This refusal with {@code prefix} in front of each pointer. */
    public Refusal under(String prefix) {
        List<Fault> moved = faults.stream()
                .map(fault -> new Fault(prefix + fault.pointer(), fault.detail()))
                .toList();
        return new Refusal(code, moved, evidence);
    }

    /** This refusal with one more member for the problem response, such as a {@code witness}. */
    public Refusal with(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(evidence);
        more.put(name, value);
        return new Refusal(code, faults, more);
    }

    /** This refusal's code and evidence, with another fault in place of its own. */
    public Refusal restated(String pointer, String detail) {
        return new Refusal(code, List.of(new Fault(pointer, detail)), evidence);
    }

    public Code code() {
        return code;
    }

    public List<Fault> faults() {
        return faults;
    }

    public Map<String, Object> evidence() {
        return evidence;
    }
}

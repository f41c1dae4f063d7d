package dev.motquant.market.reader;

import dev.motquant.market.reader.Entry.Part;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A label on a surface's axis without the side of the quote that it may name, as "90% Bid" and "ask 1M" do. */
record SideLabel(String text, Part part) {

    private static final Pattern FIRST = Pattern.compile("(\\p{L}+)[ _-]+(.+)");
    private static final Pattern LAST = Pattern.compile("(.+?)[ _-]+\\(?(\\p{L}+)\\)?");

    static SideLabel of(String label) {
        Matcher last = LAST.matcher(label);
        Part part = last.matches() ? Part.of(last.group(2)) : null;
        if (part != null) {
            return new SideLabel(last.group(1), part);
        }
        Matcher first = FIRST.matcher(label);
        part = first.matches() ? Part.of(first.group(1)) : null;
        return part != null ? new SideLabel(first.group(2), part) : new SideLabel(label, Part.WHOLE);
    }
}

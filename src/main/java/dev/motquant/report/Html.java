package dev.motquant.report;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.HtmlUtils;

/**
 * A piece of a page. Whatever is given as content and is not itself {@code Html} is escaped, so no caller can let a
 * user's text through as markup. Lists are flattened, and null is nothing.
 */
final class Html {

    /** Control characters, lone surrogates, and the marks that would reorder the text around them. */
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\u061C\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069&&[^\\t\\n\\r]]");

    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    static Html of(@Nullable Object... content) {
        StringBuilder out = new StringBuilder();
        for (Object part : content) {
            append(out, part);
        }
        return new Html(out.toString());
    }

    /** An element such as {@code p} or, with a class, {@code p.note}. */
    static Html tag(String selector, @Nullable Object... content) {
        return tagWith(selector, List.of(), content);
    }

    /** The attributes are given as name, value, name, value. */
    static Html tagWith(String selector, List<String> attributes, @Nullable Object... content) {
        int dot = selector.indexOf('.');
        String name = dot < 0 ? selector : selector.substring(0, dot);
        StringBuilder open = new StringBuilder("<").append(name);
        if (dot >= 0) {
            attribute(open, "class", selector.substring(dot + 1).replace('.', ' '));
        }
        for (int i = 0; i < attributes.size(); i += 2) {
            attribute(open, attributes.get(i), attributes.get(i + 1));
        }
        return new Html(open + ">" + of(content).markup + "</" + name + ">");
    }

    /** A titled part of the page, or nothing if it has no content. */
    static Html section(String title, @Nullable Object... content) {
        Html body = of(content);
        String id = title.toLowerCase(Locale.ROOT).replace(' ', '-');
        return body.isEmpty() ? body : tagWith("section", List.of("id", id), tag("h2", title), body);
    }

    static Html warnings(List<String> warnings) {
        return section("Warnings", warnings.isEmpty() ? null : tag("ul.warnings", each("li", warnings)));
    }

    /** A headline figure, with a line above it and one below. */
    static Html card(String tone, String label, String value, @Nullable Object detail) {
        return tag("div.card." + tone, tag("div.label", label), tag("div.value", value), tag("div.detail", detail));
    }

    static Html note(@Nullable Object... content) {
        return tag("p.note", content);
    }

    static Html code(String text) {
        return tag("code", text);
    }

    /** Figures side by side, or nothing. */
    static Html figures(@Nullable Object... figures) {
        Html all = of(figures);
        return all.isEmpty() ? all : tag("div.figures", all);
    }

    static List<Html> each(String selector, List<?> items) {
        return items.stream().map(item -> tag(selector, item)).toList();
    }

    static Html lines(List<?> items) {
        return new Html(each("div", items).stream().map(Html::markup).collect(Collectors.joining()));
    }

    boolean isEmpty() {
        return markup.isEmpty();
    }

    String markup() {
        return markup;
    }

    private static void attribute(StringBuilder out, String name, String value) {
        out.append(' ').append(name).append("=\"").append(escape(value)).append('"');
    }

    private static void append(StringBuilder out, @Nullable Object part) {
        if (part instanceof Html html) {
            out.append(html.markup);
        } else if (part instanceof List<?> parts) {
            parts.forEach(each -> append(out, each));
        } else if (part != null) {
            out.append(escape(part.toString()));
        }
    }

    private static String escape(String text) {
        String visible = INVISIBLE
                .matcher(text)
                .replaceAll(mark -> Matcher.quoteReplacement(
                        "\\u%04X".formatted((int) mark.group().charAt(0))));
        return HtmlUtils.htmlEscape(visible, "UTF-8");
    }
}

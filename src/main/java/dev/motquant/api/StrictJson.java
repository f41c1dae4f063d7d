package dev.motquant.api;

import dev.motquant.contract.EmptyArrays;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.json.JsonMapper;

/** Reads a request from JSON, and refuses whatever is doubtful with a pointer to the place. */
final class StrictJson {

    private static final int DEPTH = 32;
    private static final int WORD_LENGTH = 200;

    /** A tree takes many times the bytes of terse JSON, so the size of the body alone does not bound it. */
    private static final int TOKENS = 5_000_000;

    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEPTH)
                            .maxNameLength(WORD_LENGTH)
                            .maxNumberLength(WORD_LENGTH)
                            .maxTokenCount(TOKENS)
                            .build())
                    .build())
            .addModule(new EmptyArrays())
            .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .build();

    private StrictJson() {}

    static <T> T read(InputStream body, Class<T> type) {
        try {
            return type.cast(bind(parse(body), type));
        } catch (OutOfMemoryError exhausted) {
            throw Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    "",
                    "The service ran out of memory while it read the body. Send less, or give it a larger heap (-Xmx).");
        }
    }

    static Object bind(JsonNode tree, Type type) {
        ShapeCheck.require(tree, type);
        try {
            return MAPPER.treeToValue(tree, MAPPER.constructType(type));
        } catch (JacksonException failure) {
            throw unbound(failure, tree);
        }
    }

    static JsonNode parse(InputStream body) {
        try (JsonParser parser = MAPPER.createParser(body)) {
            return parse(parser);
        } catch (JacksonException failure) {
            throw Refusal.of(Code.MALFORMED_REQUEST, "", "The body cannot be read as text. Send JSON in UTF-8.");
        }
    }

    private static JsonNode parse(JsonParser parser) {
        JsonNode tree = null;
        try {
            if (parser.nextToken() == null) {
                throw Refusal.of(Code.MALFORMED_REQUEST, "", "The body is empty. Send a JSON object.");
            }
            tree = MAPPER.readTree(parser);
            if (parser.nextToken() == null) {
                return tree;
            }
        } catch (JacksonException failure) {
            if (tree == null) {
                throw unparsed(failure, parser);
            }
        }
        throw Refusal.of(
                Code.MALFORMED_REQUEST,
                "",
                "More text follows the JSON value, %s. Remove it.",
                place(parser.currentLocation()));
    }

    private static Refusal unparsed(JacksonException failure, JsonParser parser) {
        String pointer = parser.streamReadContext().pathAsPointer().toString();
        if (failure instanceof StreamConstraintsException) {
            return Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    pointer,
                    "JSON may nest %d deep and hold %,d tokens, with names and numbers of up to %d characters."
                            + " The body passes one of these limits %s.",
                    DEPTH,
                    TOKENS,
                    WORD_LENGTH,
                    place(parser.currentLocation()));
        }
        if (failure instanceof DatabindException) {
            return Refusal.of(Code.MALFORMED_REQUEST, pointer, "This field is given twice. Keep one.");
        }
        String cause = failure instanceof UnexpectedEndOfInputException
                ? "it ends before all its brackets and quotes are closed"
                // Jackson's advice on its own settings is of no use to a client.
                : StringUtils.uncapitalize(
                        failure.getOriginalMessage().split(": enable `| \\(not recognized| \\(for ", 2)[0]);
        return Refusal.of(
                Code.MALFORMED_REQUEST,
                pointer,
                "The body is not valid JSON %s: %s.",
                place(Objects.requireNonNullElse(failure.getLocation(), parser.currentLocation())),
                cause);
    }

    /** A fault that only a type's own reader or constructor could see. */
    private static Refusal unbound(JacksonException failure, JsonNode tree) {
        JsonPointer pointer = JsonPointer.empty();
        for (JacksonException.Reference step : failure.getPath()) {
            String name = step.getPropertyName();
            pointer = name == null ? pointer.appendIndex(Math.max(0, step.getIndex())) : pointer.appendProperty(name);
        }
        Refusal refusal = ExceptionUtils.throwableOfType(failure, Refusal.class);
        return refusal != null
                ? refusal.under(pointer.toString())
                : Refusal.of(
                        Code.MALFORMED_REQUEST,
                        pointer.toString(),
                        "This field cannot hold %s. /swagger-ui.html gives its form.",
                        ShapeCheck.describe(tree.at(pointer)));
    }

    private static String place(TokenStreamLocation location) {
        return "near line " + location.getLineNr() + ", column " + location.getColumnNr();
    }
}

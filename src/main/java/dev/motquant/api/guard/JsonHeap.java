package dev.motquant.api.guard;

import java.io.InputStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;

/**
 * The heap that a body takes as a tree, a record and the laws read from it. That follows its tokens and not its length:
 * {@code [1]} takes 40 bytes for each of its own, and a number of 17 digits takes 4.
 */
final class JsonHeap {

    private static final JsonFactory JSON = new JsonFactory();

    private static final int OBJECT = 200;
    private static final int ARRAY = 112;
    private static final int NAME = 56;
    private static final int SCALAR = 88;

    /** A string is read into characters of two bytes, and then copied twice. */
    private static final int CHARACTER = 6;

    private JsonHeap() {}

    /** Counts without keeping anything. Of text that is not JSON it counts the part that a parser would get through. */
    static long of(InputStream body) {
        long bytes = 0;
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), body)) {
            for (JsonToken token = parser.nextToken(); token != null; ) {
                bytes += switch (token) {
                    case START_OBJECT -> OBJECT;
                    case START_ARRAY -> ARRAY;
                    case PROPERTY_NAME -> NAME + parser.currentName().length();
                    case END_OBJECT, END_ARRAY -> 0;
                    default -> SCALAR;
                };
                // A string is measured by skipping it, since asking for its length would read it into memory.
                long start = token == JsonToken.VALUE_STRING ? offset(parser.currentLocation()) : -1;
                try {
                    token = parser.nextToken();
                } finally {
                    bytes += start < 0 ? 0 : CHARACTER * (offset(parser.currentLocation()) - start);
                }
            }
        } catch (JacksonException malformed) {
            // The strict reader will say what is wrong.
        }
        return bytes;
    }

    private static long offset(TokenStreamLocation location) {
        return Math.max(location.getByteOffset(), location.getCharOffset());
    }
}

package dev.motquant.job;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * A stored request or result. Format 1 is the gzipped JSON of a calculation's records.
 *
 * <p>Every release reads the formats of all earlier ones. A change that stops old JSON from binding must raise
 * {@link #FORMAT} and convert the old form in {@link #json}.
 */
record Document(int format, byte[] content) {

    static final int FORMAT = 1;

    private static final int BUFFER = 1 << 16;

    static Document of(Object value, JsonMapper mapper) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zipped = new GZIPOutputStream(bytes, BUFFER)) {
            mapper.writeValue(zipped, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Document(FORMAT, bytes.toByteArray());
    }

    /** False for a document that a later release wrote. */
    boolean readable() {
        return format <= FORMAT;
    }

    /** The length of the JSON, which gzip keeps in its last four bytes. */
    long length() {
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).getInt(content.length - Integer.BYTES));
    }

    InputStream json() {
        try {
            return new GZIPInputStream(new ByteArrayInputStream(content), BUFFER);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A field that this release does not know is a failure, since ignoring it could change the answer. */
    <T> T read(Class<T> type, JsonMapper mapper) {
        return mapper.readerFor(type)
                .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .readValue(json());
    }
}

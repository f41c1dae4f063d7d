package dev.motquant.api;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.util.unit.DataSize;

/** Reads every request record with {@link StrictJson}, from a body of bounded size. It writes nothing. */
final class RequestConverter extends AbstractHttpMessageConverter<Object> {

    private final DataSize limit;

    RequestConverter(DataSize limit) {
        super(MediaType.APPLICATION_JSON, new MediaType("application", "*+json"));
        this.limit = limit;
    }

    private Refusal tooLarge() {
        return Refusal.of(
                        Code.BODY_TOO_LARGE,
                        "",
                        "The body is larger than the limit of %,d bytes. Send less, or raise motquant.limits.body-size.",
                        limit.toBytes())
                .with("limit", limit.toBytes());
    }

    @Override
    protected boolean supports(Class<?> type) {
        return Contracts.includes(type);
    }

    @Override
    protected boolean canWrite(@Nullable MediaType mediaType) {
        return false;
    }

    @Override
    protected Object readInternal(Class<?> type, HttpInputMessage message) throws IOException {
        if (message.getHeaders().getContentLength() > limit.toBytes()) {
            throw tooLarge();
        }
        // A chunked body declares no length, so the bytes are counted as well.
        InputStream body = BoundedInputStream.builder()
                .setInputStream(message.getBody())
                .setMaxCount(limit.toBytes() + 1)
                .setOnMaxCount((most, read) -> {
                    throw tooLarge();
                })
                .setPropagateClose(false)
                .get();
        return StrictJson.read(body, type);
    }

    @Override
    protected void writeInternal(Object value, HttpOutputMessage message) {
        throw new UnsupportedOperationException();
    }
}

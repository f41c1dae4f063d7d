package dev.motquant.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpRequest.BodyPublishers;

/** A multipart form for a {@link Client} to post. */
public final class Form {

    private static final String BOUNDARY = "a7f3c1e9b5d2";

    private final ByteArrayOutputStream parts = new ByteArrayOutputStream();

    public Form file(String name, byte[] content) {
        return part("name=\"file\"; filename=\"" + name + "\"", content);
    }

    public Form field(String name, String value) {
        return part("name=\"" + name + "\"", value.getBytes(UTF_8));
    }

    public Reply post(Client client, String path, String... headers) {
        return client.send(client.request(path, headers)
                .setHeader("Content-Type", "multipart/form-data; boundary=" + BOUNDARY)
                .POST(BodyPublishers.concat(
                        BodyPublishers.ofByteArray(parts.toByteArray()),
                        BodyPublishers.ofString("--" + BOUNDARY + "--\r\n"))));
    }

    private Form part(String disposition, byte[] content) {
        parts.writeBytes(
                ("--" + BOUNDARY + "\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n").getBytes(UTF_8));
        parts.writeBytes(content);
        parts.writeBytes("\r\n".getBytes(UTF_8));
        return this;
    }
}

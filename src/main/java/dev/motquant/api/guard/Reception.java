package dev.motquant.api.guard;

import dev.motquant.api.guard.Seats.Seat;
import dev.motquant.job.Owner;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;
import org.apache.coyote.InputBuffer;
import org.apache.tomcat.util.net.ApplicationBufferHandler;

/**
 * Opens each request's {@link Exchange}. It is a valve and not a filter, because Tomcat reads forms, and the rest of a
 * refused body, past every filter.
 */
final class Reception extends ValveBase {

    /** Health and metrics take no seat, so that they are answered however full the node is. */
    static final String UNSEATED = "/actuator/";

    /** All the time for which a request without a seat may keep its thread waiting. */
    private static final Duration BRIEFLY = Duration.ofSeconds(1);

    private final ApiKeys keys;
    private final Seats seats;
    private final ClientSettings settings;
    private final long longestBody;
    private final long mostSwallowed;

    Reception(ApiKeys keys, Seats seats, ClientSettings settings, long longestBody, long mostSwallowed) {
        super(true);
        this.keys = keys;
        this.seats = seats;
        this.settings = settings;
        this.longestBody = longestBody;
        this.mostSwallowed = mostSwallowed < 0 ? Long.MAX_VALUE : mostSwallowed;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        org.apache.coyote.Request raw = request.getCoyoteRequest();
        InputBuffer unpaced = raw.getInputBuffer();
        try (Exchange exchange = open(request)) {
            long declared = request.getContentLengthLong();
            exchange.store(Math.max(0, Math.min(declared, longestBody)));
            InputBuffer body = new PacedBody(unpaced, exchange, declared < 0);
            raw.setInputBuffer(body);
            request.setAttribute(Exchange.ATTRIBUTE, exchange);
            getNext().invoke(request, response);
            if (!request.isAsync()) {
                finish(response, body, raw);
            }
        } finally {
            raw.setInputBuffer(unpaced);
        }
    }

    private Exchange open(Request request) {
        Owner owner = Optional.ofNullable(request.getHeader(ApiKeys.HEADER))
                .flatMap(keys::owner)
                .orElse(Owner.ANYONE);
        Seat seat = String.valueOf(request.getRequestURI()).startsWith(UNSEATED)
                ? null
                : seats.take(owner).orElse(null);
        Pace pace = seat == null
                ? new Pace(BRIEFLY, Double.POSITIVE_INFINITY)
                : new Pace(settings.timeout(), (double) settings.leastRate().toBytes());
        return new Exchange(owner, new Wire(SocketProtocol.currentSocket(), pace), seat);
    }

    /** Sends the end of the answer, and skips what is left of the body. Tomcat would do both at any pace. */
    private void finish(Response response, InputBuffer body, org.apache.coyote.Request raw) {
        try {
            response.finishResponse();
            Discard nowhere = new Discard();
            long skipped = 0;
            for (int bytes = 0; bytes >= 0 && skipped <= mostSwallowed; bytes = body.doRead(nowhere)) {
                skipped += bytes;
            }
            if (skipped <= mostSwallowed) {
                return;
            }
        } catch (IOException stalledOrGone) {
            // The connection is closed, as for a body that is too long to skip.
        }
        raw.action(ActionCode.DISABLE_SWALLOW_INPUT, null);
    }

    /** @param chunked whether the length is known only as the body arrives */
    private record PacedBody(InputBuffer unpaced, Exchange exchange, boolean chunked) implements InputBuffer {

        @Override
        public int doRead(ApplicationBufferHandler into) throws IOException {
            int bytes = exchange.wire().read(unpaced, into);
            if (chunked && bytes > 0 && !(into instanceof Discard)) {
                exchange.store(bytes);
            }
            return bytes;
        }

        @Override
        public int available() {
            return unpaced.available();
        }
    }

    private static final class Discard implements ApplicationBufferHandler {

        private ByteBuffer buffer = ByteBuffer.allocate(0);

        @Override
        public void setByteBuffer(ByteBuffer next) {
            buffer = next;
        }

        @Override
        public ByteBuffer getByteBuffer() {
            return buffer;
        }

        @Override
        public void expand(int size) {}
    }
}

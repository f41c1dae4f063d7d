package dev.motquant.api.guard;

import java.io.IOException;
import org.apache.coyote.Processor;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Tomcat's HTTP/1.1, which also tells a request's thread its socket. The servlet API has no way to learn that a client
 * has hung up, short of writing to it, nor to set the time-out of one read. Tomcat makes this class by its name.
 */
public final class SocketProtocol extends Http11NioProtocol {

    private static final ThreadLocal<SocketWrapperBase<?>> SOCKET = new ThreadLocal<>();

    /** Null under HTTP/2, whose requests share a socket. */
    static @Nullable SocketWrapperBase<?> currentSocket() {
        return SOCKET.get();
    }

    @Override
    protected Processor createProcessor() {
        return new Http11Processor(this, getAdapter()) {
            @Override
            public SocketState service(SocketWrapperBase<?> socket) throws IOException {
                SOCKET.set(socket);
                try {
                    return super.service(socket);
                } finally {
                    SOCKET.remove();
                }
            }
        };
    }
}

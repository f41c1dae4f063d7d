package dev.motquant.api.guard;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;

/** A response whose body waits in a spool. If the disk fails, it goes straight to the client instead. */
final class SpooledResponse extends HttpServletResponseWrapper {

    private final Spool spool;
    private final Exchange exchange;
    private final ServletOutputStream body = new Body();
    private boolean streaming;

    SpooledResponse(HttpServletResponse response, Spool spool, Exchange exchange) {
        super(response);
        this.spool = spool;
        this.exchange = exchange;
    }

    /** Sends the body, which is now whole. */
    void send() throws IOException {
        if (spool.length() > 0) {
            exchange.store(spool.length());
            setContentLengthLong(spool.length());
            sendSpooled();
        }
    }

    @Override
    public ServletOutputStream getOutputStream() {
        return body;
    }

    @Override
    public void flushBuffer() {}

    @Override
    public void resetBuffer() {
        super.resetBuffer();
        spool.close();
    }

    @Override
    public void reset() {
        super.reset();
        spool.close();
    }

    private void take(byte[] bytes, int offset, int length) throws IOException {
        if (!streaming) {
            try {
                spool.write(bytes, offset, length);
                return;
            } catch (IOException noDisk) {
                streaming = true;
                sendSpooled();
            }
        }
        exchange.wire().send(bytes, offset, length, super.getOutputStream());
    }

    private void sendSpooled() throws IOException {
        try (spool) {
            exchange.wire().send(spool.read(), super.getOutputStream());
        }
    }

    private final class Body extends ServletOutputStream {

        @Override
        public void write(int value) throws IOException {
            take(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; done += Spool.HEAP_BYTES) {
                take(bytes, offset + done, Math.min(Spool.HEAP_BYTES, length - done));
            }
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            throw new UnsupportedOperationException();
        }
    }
}

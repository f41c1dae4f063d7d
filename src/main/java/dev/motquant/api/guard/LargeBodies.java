package dev.motquant.api.guard;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.job.Admission;
import dev.motquant.service.Limits;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/**
 * Makes a large body wait for heap before it is parsed, since its work cannot be sized until afterwards. It asks only
 * once it has all arrived, on disk, so a slow one keeps nobody waiting. The room is held until the answer is written.
 */
@ControllerAdvice
class LargeBodies extends RequestBodyAdviceAdapter implements HandlerInterceptor, WebMvcConfigurer {

    private static final Logger LOG = LoggerFactory.getLogger(LargeBodies.class);

    /** A body that takes no more heap than this does not wait. */
    private static final long SMALL_HEAP = 256 * 1024;

    /** Even the tersest JSON of this length is small, so it is not counted. */
    private static final int SHORT_BYTES = 2 * 1024;

    /** Uploaded files are on the heap once as they came, and up to three more times while a job is stored. */
    private static final int UPLOAD_COPIES = 4;

    private static final int CHUNK = 8 * 1024;

    private final Admission admission;
    private final long limit;

    LargeBodies(Admission admission, Limits limits) {
        this.admission = admission;
        this.limit = limits.bodySize().toBytes();
    }

    @Override
    public boolean supports(MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
        return true;
    }

    @Override
    public HttpInputMessage beforeBodyRead(
            HttpInputMessage message,
            MethodParameter parameter,
            Type type,
            Class<? extends HttpMessageConverter<?>> converter)
            throws IOException {
        requireWithinLimit(message.getHeaders().getContentLength());
        Spool spool = new Spool();
        Exchange.current().hold(spool::close);
        receive(message.getBody(), spool);
        if (spool.length() > SHORT_BYTES) {
            admit(JsonHeap.of(spool.read()));
        }
        return new Message(message.getHeaders(), spool.read());
    }

    /** Uploaded files are on disk by now, and have not yet been read. */
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException, ServletException {
        if (request instanceof MultipartRequest) {
            admit(UPLOAD_COPIES
                    * request.getParts().stream().mapToLong(Part::getSize).sum());
        }
        return true;
    }

    @Override
    public void addInterceptors(InterceptorRegistry interceptors) {
        interceptors.addInterceptor(this).addPathPatterns("/v1/**");
        interceptors.addInterceptor(new StoredResults(admission)).addPathPatterns("/v1/jobs/*/result");
    }

    /** A chunked body declares no length, so the bytes are counted as well. */
    private void receive(InputStream body, Spool spool) throws IOException {
        byte[] chunk = new byte[CHUNK];
        for (int length = body.read(chunk); length >= 0; length = body.read(chunk)) {
            requireWithinLimit(spool.length() + length);
            try {
                spool.write(chunk, 0, length);
            } catch (IOException noDisk) {
                LOG.warn("A body could not be written to a temporary file: {}", noDisk.toString());
                throw Refusal.of(Code.BUSY, "", "This node has no disk for a large body just now. Try again shortly.");
            }
        }
    }

    private void requireWithinLimit(long length) {
        if (length > limit) {
            throw Refusal.of(
                            Code.BODY_TOO_LARGE,
                            "",
                            "The body is larger than the limit of %,d bytes. Send less, or raise motquant.limits.body-size.",
                            limit)
                    .with("limit", limit);
        }
    }

    private void admit(long heapBytes) {
        if (heapBytes > SMALL_HEAP) {
            admission.admitBody(heapBytes, Exchange.current());
        }
    }

    /** A stored result is a large body in the other direction: it comes from the store in one piece. */
    private record StoredResults(Admission admission) implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            admission.admitResult(Exchange.of(request));
            return true;
        }
    }

    private record Message(HttpHeaders headers, InputStream body) implements HttpInputMessage {

        @Override
        public HttpHeaders getHeaders() {
            return headers;
        }

        @Override
        public InputStream getBody() {
            return body;
        }
    }
}

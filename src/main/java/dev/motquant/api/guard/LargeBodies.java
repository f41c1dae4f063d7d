package dev.motquant.api.guard;

import dev.motquant.job.Admission;
import dev.motquant.job.Permit;
import dev.motquant.pricing.Limits;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.reflect.Type;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/**
 * Makes a large body wait for heap before it is parsed, since its work cannot be sized until afterwards. The room is
 * held until the request ends.
 */
@ControllerAdvice
class LargeBodies extends RequestBodyAdviceAdapter implements HandlerInterceptor, WebMvcConfigurer {

    private static final int SMALL_BYTES = 32 * 1024;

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

    /** A chunked body declares no length. Unless it soon ends, it is taken to be as long as the limit. */
    @Override
    public HttpInputMessage beforeBodyRead(
            HttpInputMessage message,
            MethodParameter parameter,
            Type type,
            Class<? extends HttpMessageConverter<?>> converter)
            throws IOException {
        long declared = message.getHeaders().getContentLength();
        if (declared >= 0) {
            admit(declared);
            return message;
        }
        InputStream rest = message.getBody();
        byte[] head = rest.readNBytes(SMALL_BYTES + 1);
        admit(head.length > SMALL_BYTES ? limit : head.length);
        return new Message(message.getHeaders(), new SequenceInputStream(new ByteArrayInputStream(head), rest));
    }

    /** Uploaded files are on disk by now, and have not yet been read. */
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException, ServletException {
        if (request instanceof MultipartRequest) {
            admit(request.getParts().stream().mapToLong(Part::getSize).sum());
        }
        return true;
    }

    @Override
    public void addInterceptors(InterceptorRegistry interceptors) {
        interceptors.addInterceptor(this).addPathPatterns("/v1/**");
    }

    /** A body past the limit needs no room, since it will be refused unread. */
    private void admit(long length) {
        if (length > SMALL_BYTES && length <= limit) {
            RequestAttributes request = RequestContextHolder.currentRequestAttributes();
            Permit room = admission.admitBody(length);
            request.registerDestructionCallback(room.toString(), room::close, RequestAttributes.SCOPE_REQUEST);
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

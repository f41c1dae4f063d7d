package dev.motquant.api;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.apache.tomcat.util.http.fileupload.impl.FileCountLimitExceededException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.unit.DataSize;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;

/** Turns what Spring and Tomcat throw at a bad request into refusals. */
final class HttpFaults {

    private HttpFaults() {}

    /** The refusal for this failure, or null where the fault is not the client's. */
    static @Nullable Refusal translate(Exception failure, HttpServletRequest request, DataSize bodySize) {
        if (failure instanceof HttpMediaTypeNotSupportedException unsupported) {
            return mediaType(unsupported, request);
        }
        if (failure instanceof HttpRequestMethodNotSupportedException wrong) {
            String allowed =
                    String.join(" or ", Objects.requireNonNullElse(wrong.getSupportedMethods(), new String[0]));
            return Refusal.of(
                    Code.METHOD_NOT_ALLOWED, "", "This route does not take %s. Use %s.", wrong.getMethod(), allowed);
        }
        if (failure instanceof HttpMediaTypeNotAcceptableException) {
            return Refusal.of(
                    Code.NOT_ACCEPTABLE, "", "The Accept header rules out this route's answer. Send Accept: */*.");
        }
        if (failure instanceof HttpMessageNotReadableException) {
            return Refusal.of(Code.MALFORMED_REQUEST, "", "The body is empty or was cut short. Send a JSON object.");
        }
        if (failure instanceof MissingServletRequestPartException missing) {
            return missing(missing.getRequestPartName());
        }
        if (failure instanceof MissingServletRequestParameterException missing) {
            return missing(missing.getParameterName());
        }
        if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
            return Refusal.of(
                    Code.MALFORMED_REQUEST,
                    "/" + mismatch.getName(),
                    "The parameter %s cannot be read. /swagger-ui.html gives its form.",
                    mismatch.getName());
        }
        FileCountLimitExceededException parts =
                ExceptionUtils.throwableOfType(failure, FileCountLimitExceededException.class);
        if (parts != null) {
            return Refusal.of(
                            Code.BODY_TOO_LARGE,
                            "",
                            "The form has more than %d parts, counting files and fields. Send fewer files.",
                            parts.getLimit())
                    .with("limit", parts.getLimit());
        }
        if (failure instanceof MaxUploadSizeExceededException) {
            return Refusal.of(
                            Code.BODY_TOO_LARGE,
                            "",
                            "The upload is larger than the limit of %,d bytes. Send fewer or smaller files.",
                            bodySize.toBytes())
                    .with("limit", bodySize.toBytes());
        }
        if (failure instanceof MultipartException) {
            return Refusal.of(
                    Code.MALFORMED_REQUEST,
                    "",
                    "The body is not valid multipart/form-data. With curl, use -F file=@chain.csv and set no Content-Type.");
        }
        if (failure instanceof InvalidParameterException || failure instanceof InvalidMediaTypeException) {
            return ofStatus(400);
        }
        return failure instanceof ErrorResponse response
                        && response.getStatusCode().is4xxClientError()
                ? ofStatus(response.getStatusCode().value())
                : null;
    }

    /** The refusal for a client's error of which only the status is known. */
    static Refusal ofStatus(int status) {
        return switch (status) {
            case 404 -> Refusal.of(Code.NOT_FOUND, "", "There is no such route. /swagger-ui.html lists them all.");
            case 405 -> Refusal.of(Code.METHOD_NOT_ALLOWED, "", "This route does not take that method.");
            case 408 ->
                Refusal.of(
                        Code.REQUEST_TIMEOUT,
                        "",
                        "The body stopped arriving, or came too slowly. Send it again, and check that Content-Length is its length.");
            case 413 -> Refusal.of(Code.BODY_TOO_LARGE, "", "The body is too large. Send a smaller one.");
            default -> Refusal.of(Code.MALFORMED_REQUEST, "", "The request's address, headers or body cannot be read.");
        };
    }

    private static Refusal missing(String name) {
        return Refusal.of(Code.MISSING_FIELD, "/" + name, "The request needs %s. Add it.", name);
    }

    private static Refusal mediaType(HttpMediaTypeNotSupportedException unsupported, HttpServletRequest request) {
        String sent = request.getContentType() == null
                ? "The request has no Content-Type."
                : "This route cannot read " + StringUtils.abbreviate(request.getContentType(), 60) + ".";
        var supported = unsupported.getSupportedMediaTypes();
        String json = "JSON (with curl, add -H 'Content-Type: application/json')";
        String files = "multipart/form-data (with curl, use -F file=@chain.csv)";
        String wanted = !supported.contains(MediaType.MULTIPART_FORM_DATA)
                ? json
                : supported.contains(MediaType.APPLICATION_JSON) ? files + " or " + json : files;
        return Refusal.of(Code.UNSUPPORTED_MEDIA_TYPE, "", "%s Send %s.", sent, wanted);
    }
}

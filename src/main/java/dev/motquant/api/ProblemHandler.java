package dev.motquant.api;

import dev.motquant.contract.Problem;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.service.Limits;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;

/** Answers every failure with a problem. Only the service's own faults are logged, and never with the body. */
@RestControllerAdvice
class ProblemHandler {

    private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);
    private static final String RETRY_SECONDS = "2";

    private final Limits limits;

    ProblemHandler(Limits limits) {
        this.limits = limits;
    }

    @ExceptionHandler
    @Nullable
    ResponseEntity<Problem> answer(Exception failure, HttpServletRequest request) {
        if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof IOException) {
            return null; // The body stalled or broke off. Tomcat has chosen the status, and ContainerErrors answers.
        }
        Refusal refusal = ExceptionUtils.throwableOfType(failure, Refusal.class);
        if (refusal == null) {
            refusal = HttpFaults.translate(failure, request, limits.bodySize());
        }
        if (refusal == null) {
            LOG.error("A request failed", failure);
            return respond(Problem.internal(), new HttpHeaders());
        }
        HttpHeaders headers = new HttpHeaders();
        if (failure instanceof ErrorResponse response) {
            headers.addAll(response.getHeaders());
        }
        if (refusal.code() == Code.BUSY) {
            headers.set(
                    HttpHeaders.RETRY_AFTER, Objects.toString(refusal.evidence().get("retryAfter"), RETRY_SECONDS));
        }
        return respond(Problem.of(refusal), headers);
    }

    /** The client has gone, so there is nobody to answer. */
    @ExceptionHandler(AsyncRequestNotUsableException.class)
    void disconnected() {}

    static ResponseEntity<Problem> respond(Problem problem, HttpHeaders headers) {
        return ResponseEntity.status(problem.status())
                .headers(headers)
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(problem);
    }
}

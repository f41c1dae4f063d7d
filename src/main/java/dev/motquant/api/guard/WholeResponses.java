package dev.motquant.api.guard;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Has each answer written in full before any of it is sent. Its room in the lanes is given back between the two, so
 * however slowly it is read, it holds no heap and keeps nobody waiting. It also leaves with its length, so a short one
 * is neither chunked nor gzipped.
 */
@Component
@Order(WholeResponses.ORDER)
class WholeResponses extends OncePerRequestFilter {

    /** Inside the filters that name and time a request, and outside all that add headers. */
    static final int ORDER = Ordered.HIGHEST_PRECEDENCE + 10;

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Exchange exchange = Exchange.of(request);
        try (Spool spool = new Spool()) {
            SpooledResponse answer = new SpooledResponse(response, spool, exchange);
            try {
                chain.doFilter(request, answer);
            } finally {
                exchange.release();
            }
            try {
                answer.send();
            } catch (IOException stalledOrGone) {
                // Tomcat has closed the connection, and there is nobody to tell.
            }
        }
    }
}

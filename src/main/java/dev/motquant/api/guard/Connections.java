package dev.motquant.api.guard;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.service.Limits;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.tomcat.autoconfigure.TomcatServerProperties;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Fits Tomcat with the {@link Reception}, and turns away the requests that it found no seat for. */
@Configuration(proxyBeanMethods = false)
class Connections {

    /** The share of Tomcat's threads that is seats. The others answer health checks and say 429. */
    private static final double SEATED = 0.9;

    /**
     * A blocked write wakes only when a third of the socket's buffer has drained. Left to itself Linux grows that to
     * megabytes, behind which a slow but steady reader looks stalled.
     */
    private static final int SEND_BUFFER_BYTES = 128 * 1024;

    @Bean
    Seats seats(TomcatServerProperties tomcat, ClientSettings settings, ApiKeys keys) {
        int threads = (int) Math.ceil(SEATED * tomcat.getThreads().getMax());
        return new Seats(threads, settings.disk().toBytes(), keys.required());
    }

    @Bean
    MeterBinder seatsTaken(Seats seats) {
        return (MeterRegistry meters) ->
                Gauge.builder("motquant.requests.open", seats, Seats::taken).register(meters);
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> reception(
            ApiKeys keys, Seats seats, ClientSettings settings, Limits limits, TomcatServerProperties tomcat) {
        return factory -> {
            factory.setProtocol(SocketProtocol.class.getName());
            factory.addConnectorCustomizers(
                    connector -> connector.setProperty("socket.txBufSize", String.valueOf(SEND_BUFFER_BYTES)));
            factory.addEngineValves(new Reception(
                    keys,
                    seats,
                    settings,
                    limits.bodySize().toBytes(),
                    tomcat.getMaxSwallowSize().toBytes()));
        };
    }

    @Bean
    FilterRegistrationBean<Filter> seatsOnly(@Qualifier("handlerExceptionResolver") HandlerExceptionResolver problems) {
        FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>((request, response, chain) -> {
            HttpServletRequest http = (HttpServletRequest) request;
            if (Exchange.of(request).seated() || http.getRequestURI().startsWith(Reception.UNSEATED)) {
                chain.doFilter(request, response);
                return;
            }
            Refusal busy = Refusal.of(
                    Code.BUSY,
                    "",
                    "Too many of your requests are open on this node, or their bodies and unread answers take too much of its disk. Let some finish, and try again.");
            problems.resolveException(http, (HttpServletResponse) response, null, busy);
        });
        filter.setOrder(WholeResponses.ORDER + 1);
        return filter;
    }
}

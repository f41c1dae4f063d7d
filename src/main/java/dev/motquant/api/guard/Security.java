package dev.motquant.api.guard;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.config.observation.SecurityObservationSettings;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Where keys are set, /v1 needs one. Swagger UI, health and metrics hold no user's data and stay open. */
@Configuration(proxyBeanMethods = false)
class Security {

    private static final String SCHEME = "apiKey";

    private final ApiKeys keys;
    private final HandlerExceptionResolver problems;

    Security(ApiKeys keys, @Qualifier("handlerExceptionResolver") HandlerExceptionResolver problems) {
        this.keys = keys;
        this.problems = problems;
    }

    /** No cookie or session ever stands for a key, so there is nothing for a forged request to borrow. */
    @Bean
    SecurityFilterChain apiKeyChain(HttpSecurity http) {
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(identifyCaller(), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(routes -> {
                    if (keys.required()) {
                        routes.requestMatchers("/v1/**").authenticated();
                    }
                    routes.anyRequest().permitAll();
                })
                .exceptionHandling(failures -> failures.authenticationEntryPoint((request, response, failure) -> {
                    response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "ApiKey realm=\"motquant\"");
                    problems.resolveException(
                            request,
                            response,
                            null,
                            Refusal.of(
                                    Code.UNAUTHORISED,
                                    "",
                                    "The request has no valid API key. Send one in the header X-API-Key."));
                }))
                .build();
    }

    /** Otherwise each filter of the chain is wrapped in a timer, on every request. */
    @Bean
    static SecurityObservationSettings noTimers() {
        return SecurityObservationSettings.noObservations();
    }

    @Bean
    RequestRejectedHandler rejectedRequests() {
        return (request, response, failure) -> problems.resolveException(
                request,
                response,
                null,
                Refusal.of(
                        Code.MALFORMED_REQUEST,
                        "",
                        "The request's method, address or headers are not in a normal form. Look for a doubled slash, a semicolon or a control character."));
    }

    /** Gives Swagger UI its Authorize button. Without keys the scheme is optional, so one client fits both. */
    @Bean
    OpenApiCustomizer apiKeyScheme() {
        return api -> {
            api.schemaRequirement(
                    SCHEME,
                    new SecurityScheme()
                            .type(SecurityScheme.Type.APIKEY)
                            .in(SecurityScheme.In.HEADER)
                            .name(ApiKeys.HEADER)
                            .description(
                                    "Needed where the service has `motquant.api-keys`. Each key sees only its own jobs."));
            SecurityRequirement key = new SecurityRequirement().addList(SCHEME);
            api.setSecurity(keys.required() ? List.of(key) : List.of(key, new SecurityRequirement()));
        };
    }

    private Filter identifyCaller() {
        return (request, response, chain) -> {
            Optional.ofNullable(((HttpServletRequest) request).getHeader(ApiKeys.HEADER))
                    .flatMap(keys::owner)
                    .ifPresent(owner -> SecurityContextHolder.setContext(
                            new SecurityContextImpl(new PreAuthenticatedAuthenticationToken(owner, null, List.of()))));
            chain.doFilter(request, response);
        };
    }
}

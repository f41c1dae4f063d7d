package dev.motquant.api;

import dev.motquant.service.Limits;
import jakarta.servlet.MultipartConfigElement;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** How bodies are read, where {@code /} leads, and the files that go with Swagger UI. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {

    static final String SAMPLE_CHAIN = "/examples/chains/sample.csv";

    private final Limits limits;

    WebConfiguration(Limits limits) {
        this.limits = limits;
    }

    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
        converters.addCustomConverter(new RequestConverter());
        // Last, so that JSON stays the default.
        converters.configureMessageConvertersList(list -> list.add(new TradeSheet()));
        // Swagger brings a YAML library, which Spring would otherwise offer on every route, past all the checks.
        converters.configureMessageConvertersList(list ->
                list.removeIf(converter -> converter.getSupportedMediaTypes().contains(MediaType.APPLICATION_YAML)));
    }

    @Override
    public void addViewControllers(ViewControllerRegistry views) {
        views.addRedirectViewController("/", "/swagger-ui.html");
    }

    /** The style takes the place of the one that Swagger UI's page already loads. */
    @Bean
    RouterFunction<ServerResponse> swaggerFiles() {
        return RouterFunctions.route()
                .GET("/swagger-ui/index.css", request -> file("swagger.css", "text/css"))
                .GET(SAMPLE_CHAIN, request -> file(SAMPLE_CHAIN, "text/csv"))
                .build();
    }

    @Bean
    MultipartConfigElement uploads() {
        long bytes = limits.bodySize().toBytes();
        return new MultipartConfigElement("", bytes, bytes, 0);
    }

    private static ServerResponse file(String resource, String type) {
        return ServerResponse.ok().contentType(MediaType.parseMediaType(type)).body(new ClassPathResource(resource));
    }
}

package dev.motquant.api;

import dev.motquant.pricing.Limits;
import jakarta.servlet.MultipartConfigElement;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** How bodies are read, and where {@code /} leads. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {

    private final Limits limits;

    WebConfiguration(Limits limits) {
        this.limits = limits;
    }

    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
        converters.addCustomConverter(new RequestConverter(limits.bodySize()));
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

    @Bean
    MultipartConfigElement uploads() {
        long bytes = limits.bodySize().toBytes();
        return new MultipartConfigElement("", bytes, bytes, 0);
    }
}

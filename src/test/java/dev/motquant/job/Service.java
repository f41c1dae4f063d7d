package dev.motquant.job;

import dev.motquant.Motquant;
import dev.motquant.support.Client;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;

/**
 * The whole service inside the test's JVM, with the route /v1/errands and settings of the test's own. A class that
 * starts one must be {@link dev.motquant.support.InTurn}.
 */
record Service(ConfigurableApplicationContext context) implements AutoCloseable {

    static Service start(Path dataDir, String... settings) {
        Stream<String> always =
                Stream.of("--server.port=0", "--motquant.data-dir=" + dataDir, "--logging.level.root=warn");
        return new Service(new SpringApplicationBuilder(Motquant.class, Errands.class, Errands.Route.class)
                .initializers(
                        context -> context.getBeanFactory().registerSingleton("testsExcluded", new TestsExcluded()))
                .run(Stream.concat(always, Stream.of(settings)).toArray(String[]::new)));
    }

    Client http() {
        return new Client(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
    }

    <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    double gauge(String name, String lane) {
        return bean(MeterRegistry.class).get(name).tag("lane", lane).gauge().value();
    }

    @Override
    public void close() {
        context.close();
    }

    /** Keeps the beans of other tests out of the component scan, as {@code @SpringBootTest} would. */
    private static final class TestsExcluded extends TypeExcludeFilter {

        private static final String TESTS = Service.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();

        @Override
        public boolean match(MetadataReader reader, MetadataReaderFactory factory) throws IOException {
            return reader.getResource().getURL().toString().startsWith(TESTS);
        }
    }
}

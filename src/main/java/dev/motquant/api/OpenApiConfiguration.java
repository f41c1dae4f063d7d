package dev.motquant.api;

import dev.motquant.contract.Job;
import dev.motquant.contract.Problem;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem.HttpMethod;
import io.swagger.v3.oas.models.Paths;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.info.License;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.swagger.v3.oas.models.servers.Server;
import io.swagger.v3.oas.models.tags.Tag;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import tools.jackson.databind.json.JsonMapper;

/** Adds to the OpenAPI document what all routes have in common: examples, errors, and jobs. */
@Configuration(proxyBeanMethods = false)
class OpenApiConfiguration {

    private static final String JSON = "application/json";

    private static final String INTRODUCTION = """
            **What is the least and the greatest price of a claim that is free of arbitrage?** motquant answers with \
            no model, by martingale optimal transport. Each bound comes with a hedge that enforces it and a model \
            that attains it, and both are checked.

            - **A first bound.** Open **POST /v1/bounds**, choose one of its examples and press **Execute**.
            - **From option quotes to trades.** Open **POST /v1/chains/bounds**. It takes its examples, your own \
            file, or [this sample chain](%s).
            - **Charts.** Set `Prefer` to `respond-async` on any POST. Then open `/v1/jobs/{id}/report` with the `id` \
            that you get: it is one page, which you can print or mail.

            The **Schema** tab beside a request explains each of its fields. A refused request names the field, the \
            cause and what to do.""".formatted(WebConfiguration.SAMPLE_CHAIN);

    /** The routes in the order that a newcomer needs them. Any others follow. */
    private static final List<String> ORDER = List.of(
            "/v1/bounds",
            "/v1/studies",
            "/v1/chains/bounds",
            "/v1/chains/bounds" + ChainBoundsController.UPLOAD,
            "/v1/holdings",
            "/v1/chains",
            "/v1/quantisations",
            "/v1/convex-order",
            "/v1/jobs",
            "/v1/jobs/{id}",
            "/v1/jobs/{id}/result",
            "/v1/jobs/{id}/report");

    @Bean
    OpenApiCustomizer commonParts() {
        return api -> {
            api.info(new Info()
                    .title("motquant")
                    .version("1")
                    .description(INTRODUCTION)
                    .license(new License().name("Apache-2.0").identifier("Apache-2.0")));
            api.servers(List.of(new Server().url("/")));
            SchemaWriter schemas = new SchemaWriter(api::schema);
            api.getPaths()
                    .forEach((route, item) -> item.readOperationsMap()
                            .forEach((method, operation) -> complete(route, method, operation, schemas)));
            JobDocumentation.typeResults(api);
            arrange(api);
        };
    }

    private static void complete(String route, HttpMethod method, Operation operation, SchemaWriter schemas) {
        boolean post = method == HttpMethod.POST;
        if (post) {
            addExamples(route, operation);
            if (!operation.getRequestBody().getContent().containsKey(JSON)) {
                // A generated Java client then names a form's fields, instead of taking thirty arguments in a row.
                operation.addExtension("x-group-parameters", true);
            }
            JobDocumentation.addTo(operation, schemas.of(Job.class));
        }
        List<Integer> statuses = post
                ? List.of(400, 401, 408, 413, 415, 422, 429, 503)
                : route.endsWith("/result")
                        ? List.of(401, 404, 409, 422, 429, 503)
                        : route.endsWith("/report")
                                ? List.of(401, 404, 429, 503)
                                : route.contains("{id}")
                                        ? List.of(400, 401, 404, 429, 503)
                                        : List.of(400, 401, 422, 429, 503);
        for (int status : statuses) {
            operation
                    .getResponses()
                    .putIfAbsent(String.valueOf(status), ErrorResponses.of(status, schemas.of(Problem.class)));
        }
        ApiResponses sorted = new ApiResponses();
        sorted.putAll(new TreeMap<>(operation.getResponses()));
        operation.setResponses(sorted);
    }

    private static void addExamples(String route, Operation operation) {
        Content content = operation.getRequestBody().getContent();
        MediaType body = content.get(JSON);
        if (body != null) {
            // Swagger UI opens on the first media type, which should be the one that has examples.
            Content jsonFirst = new Content().addMediaType(JSON, body);
            jsonFirst.putAll(content);
            operation.getRequestBody().setContent(jsonFirst);
            Examples.of(route)
                    .forEach((name, json) -> body.addExamples(
                            name,
                            new Example()
                                    .summary(StringUtils.capitalize(name.replace('-', ' ')))
                                    .value(JsonMapper.shared().readValue(json, Object.class))));
        }
    }

    /** Fixes the order of routes, tags and schemas, which otherwise depends on the order that classes are found in. */
    private static void arrange(OpenAPI api) {
        Paths paths = new Paths();
        ORDER.stream()
                .filter(api.getPaths()::containsKey)
                .forEach(route -> paths.put(route, api.getPaths().get(route)));
        paths.putAll(new TreeMap<>(api.getPaths()));
        api.setPaths(paths);
        List<Tag> described = Objects.requireNonNullElse(api.getTags(), List.of());
        api.setTags(paths.values().stream()
                .flatMap(item -> item.readOperations().stream())
                .flatMap(operation -> operation.getTags().stream())
                .distinct()
                .map(name -> described.stream()
                        .filter(tag -> tag.getName().equals(name) && tag.getDescription() != null)
                        .min(Comparator.comparing(Tag::getDescription))
                        .orElseGet(() -> new Tag().name(name)))
                .toList());
        api.getComponents().setSchemas(new TreeMap<>(api.getComponents().getSchemas()));
    }
}

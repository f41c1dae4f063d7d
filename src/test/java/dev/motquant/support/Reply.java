package dev.motquant.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.contract.Problem;
import dev.motquant.core.Code;
import java.net.http.HttpHeaders;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The service's answer to one request. */
public record Reply(int status, HttpHeaders headers, String body) {

    public JsonNode json() {
        return JsonMapper.shared().readTree(body);
    }

    /** The header's first value, or the empty string. */
    public String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    /** The body, after asserting that the status is 200. */
    public JsonNode ok() {
        assertThat(status).as(body).isEqualTo(200);
        return json();
    }

    /** The problem, after asserting its status, media type, code and first pointer. */
    public JsonNode refused(Code code, String pointer) {
        assertThat(status).as(body).isEqualTo(code.status());
        assertThat(header("Content-Type")).startsWith(Problem.MEDIA_TYPE);
        JsonNode problem = json();
        assertThat(problem.path("code").asString()).as(body).isEqualTo(code.slug());
        assertThat(problem.at("/errors/0/pointer").asString()).as(body).isEqualTo(pointer);
        return problem;
    }

    /** A problem's cause and advice. */
    public String detail() {
        return json().path("detail").asString();
    }
}

package dev.motquant.api;

import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.marginals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Reply;
import java.io.InputStream;
import java.net.http.HttpRequest.BodyPublishers;
import org.apache.commons.io.input.NullInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class StrictJsonTest extends HttpTest {

    private static final String GOOD = marginals(discrete(0), discrete(-1, 1)) + ", payoff: 'abs(y - x)'";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cels: 10                                          | UNKNOWN_FIELD     | /cels                  | Did you mean 'cells'?
            Bound: 'lower'                                    | UNKNOWN_FIELD     | /Bound                 | Did you mean 'bound'?
            'a/b~': 1                                         | UNKNOWN_FIELD     | /a~1b~0                | here. The choices are: marginals,
            marginals: [{type: 'lognormal', vol: 0.2}]        | UNKNOWN_FIELD     | /marginals/0/vol       | Did you mean 'volatility'?
            coupling: {type: 'bass', cells: 3}                | UNKNOWN_FIELD     | /coupling/cells        | Remove it.
            marginals: [{lower: 0, type: 'unifrom'}]          | UNKNOWN_TYPE      | /marginals/0/type      | Did you mean 'uniform'?
            coupling: {type: 'left_curtain'}                  | UNKNOWN_TYPE      | /coupling/type         | Did you mean 'left-curtain'?
            bound: 'lowr'                                     | UNKNOWN_TYPE      | /bound                 | Did you mean 'lower'?
            include: ['plan', 'hedges']                       | UNKNOWN_TYPE      | /include/1             | Did you mean 'hedge'?
            bound: 0                                          | MALFORMED_REQUEST | /bound                 | lower, upper, both
            coupling: 'bass'                                  | MALFORMED_REQUEST | /coupling              | {"type": "bass"}
            coupling: [1]                                     | MALFORMED_REQUEST | /coupling              | found an array
            coupling: {type: null}                            | MALFORMED_REQUEST | /coupling/type         | found null
            cells: '10'                                       | MALFORMED_REQUEST | /cells                 | found the string '10'
            cells: 10.5                                       | MALFORMED_REQUEST | /cells                 | a whole number
            cells: 3000000000                                 | MALFORMED_REQUEST | /cells                 | no larger than
            payoff: 1                                         | MALFORMED_REQUEST | /payoff                | a string
            repair: 'true'                                    | MALFORMED_REQUEST | /repair                | true or false
            include: 'plan'                                   | MALFORMED_REQUEST | /include               | an array
            include: [null]                                   | MALFORMED_REQUEST | /include/0             | found null
            marginals: [null]                                 | MALFORMED_REQUEST | /marginals/0           | found null
            marginals: [{type: 'discrete', points: [1, null]}]   | MALFORMED_REQUEST | /marginals/0/points/1   | found null
            marginals: [{type: 'discrete', points: [['NaN']]}]   | MALFORMED_REQUEST | /marginals/0/points/0/0 | a number
            marginals: [{type: 'discrete', points: [[[1]]]}]     | MALFORMED_REQUEST | /marginals/0/points/0/0 | found an array
            marginals: [{points: [1]}]                        | MISSING_FIELD     | /marginals/0/type      | uniform, normal
            marginals: [{type: 'uniform', lower: 0}]          | MISSING_FIELD     | /marginals/0/upper     | required
            payoff: null                                      | MISSING_FIELD     | /payoff                | required
            """)
    void aFieldOfTheWrongShapeIsPointedAt(String change, Code code, String pointer, String advice) {
        Reply reply = post(json(GOOD, change));

        reply.refused(code, pointer);
        assertThat(reply.detail()).contains(advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                    | ``           | empty
            `   `                                 | ``           | empty
            null                                  | ``           | Expected an object
            []                                    | ``           | Expected an object
            {"payoff": "x"} {}                    | ``           | More text follows
            {"payoff": "x"} thanks                | ``           | More text follows
            {"payoff": "x"}}                      | ``           | More text follows
            {"payoff": "x", "payoff": "y"}        | /payoff      | twice
            {"coupling": {"type": 1, "type": {}}} | /coupling/type | twice
            {"payoff": "x", "tolerance": 1e999}   | /tolerance   | too large
            {"payoff": "x", "cells": -1e999999999} | /cells      | too large
            {"payoff": "x", "tolerance": NaN}     | /tolerance   | 'NaN'
            {"payoff": "x", "include": ["plan"    | /include/0   | ends before
            {"payoff": "x",}                      | /payoff      | line 1, column 16
            {'payoff': 'x'}                       | ``           | double-quote
            {"payoff": "x" /* why */}             | /payoff      | comment
            """)
    void textThatIsNotOneJsonObjectIsMalformed(String body, String pointer, String advice) {
        Reply reply = post(body);

        reply.refused(Code.MALFORMED_REQUEST, pointer);
        assertThat(reply.detail()).contains(advice).doesNotContain("Feature", "java.", "jackson");
    }

    @Test
    void bytesThatAreNotTextAreMalformed() {
        for (byte[] body : new byte[][] {
            {'{', '"', (byte) 0xff, '"', ':', '1', '}'},
            {0, 0, (byte) 0xff, (byte) 0xfe},
            {0, 0, 0, '{', 127, 127, 127, 127}
        }) {
            http().send(http().request("/v1/bounds", "Content-Type", "application/json")
                            .POST(BodyPublishers.ofByteArray(body)))
                    .refused(Code.MALFORMED_REQUEST, "");
        }
    }

    @Test
    void aMisspeltRequiredFieldIsReportedAsMisspeltFirst() {
        JsonNode problem = post(json("cells: 'many', payof: 'x'")).refused(Code.UNKNOWN_FIELD, "/payof");

        assertThat(problem.findValuesAsString("pointer")).containsExactly("/payof", "/cells", "/payoff");
    }

    @Test
    void aFloodOfFaultsGetsAShortAnswer() {
        String words = "'" + "x".repeat(1000) + "', ";

        Reply reply = post(json(GOOD, "include: [" + words.repeat(1000) + "'plan']"));

        assertThat(reply.refused(Code.UNKNOWN_TYPE, "/include/0").path("errors"))
                .hasSize(20);
        assertThat(reply.body().length()).isLessThan(10_000);
    }

    @Test
    void deepNestingIsPastALimit() {
        post("{\"marginals\": " + "[".repeat(100_000)).refused(Code.LIMIT_EXCEEDED, "/marginals" + "/0".repeat(31));
    }

    @Test
    void nullStandsForAnAbsentOptionAndAWholeNumberMayHaveAPoint() {
        JsonNode result = post(json(GOOD, "coupling: null, bound: null, refinements: 0.0"))
                .ok();

        assertThat(result.at("/upper/value").asDouble()).isEqualTo(1);
    }

    @Test
    void aBodyThatExhaustsTheHeapIsRefused() {
        InputStream exhausting = new NullInputStream(1) {
            @Override
            public int read(byte[] buffer, int offset, int length) {
                throw new OutOfMemoryError();
            }
        };

        assertThatThrownBy(() -> StrictJson.read(exhausting, BoundsRequest.class))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(Code.LIMIT_EXCEEDED))
                .hasMessageContaining("-Xmx");
    }

    private Reply post(String body) {
        return http().post("/v1/bounds", body);
    }
}

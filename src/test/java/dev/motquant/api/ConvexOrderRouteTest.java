package dev.motquant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.support.HttpTest;
import dev.motquant.support.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ConvexOrderRouteTest extends HttpTest {

    private static final String THREE_POINTS = "{'type':'discrete','points':[-1,0,1],'weights':[0.25,0.5,0.25]}";
    private static final String TWO_POINTS = "{'type':'discrete','points':[-1,1]}";
    private static final String DIAGONAL = "{'type':'discrete','points':[[-1,-1],[1,1]]}";

    /** The paper's barycentric quantisation that is not proper: no partition of two points has three cells. */
    @Test
    void threePointsLieBelowTwoByTheOnlyPlanThereIs() {
        JsonNode answer = ask(THREE_POINTS, TWO_POINTS, "").ok();
        assertThat(answer.path("ordered").asBoolean()).isTrue();
        assertThat(answer.has("witness")).isFalse();
        assertThat(answer.at("/plan/paths").valueStream().map(JsonNode::toString))
                .containsExactlyInAnyOrder("[0,0]", "[1,0]", "[1,1]", "[2,1]");
        assertThat(answer.at("/plan/mass").valueStream().map(JsonNode::asDouble))
                .containsOnly(0.25);
    }

    /** Each earlier tail outlasts the later one only where no double holds the option's price. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type':'normal','mean':0,'variance':1}; {'type':'uniform','lower':-1000,'upper':1000}",
                "{'type':'normal','mean':0,'variance':1}; {'type':'discrete','points':[-50,50]}",
                "{'type':'normal','mean':100,'variance':1}; {'type':'lognormal','forward':100,'volatility':0.2,'expiry':1}",
                "{'type':'lognormal','forward':100,'volatility':0.001,'expiry':1}; {'type':'normal','mean':100,'variance':400}",
                "{'type':'normal','mean':0,'variance':1}; {'type':'mixture','components':[{'type':'normal','mean':-50,"
                        + "'variance':0.5},{'type':'normal','mean':50,'variance':0.5}]}"
            })
    void aCrossingTooRemoteToPriceIsStillFound(String pair) {
        String[] laws = pair.split(";", 2);
        JsonNode answer = ask(laws[0], laws[1], "").ok();
        assertThat(answer.path("ordered").asBoolean()).isFalse();
        assertThat(answer.has("strike")).isTrue();
        assertThat(answer.at("/summary/text").asString()).contains("not in convex order", "costs about 10^-");
    }

    /** Every quoted volatility rises, so a martingale fits them, whatever tails are put beyond the strikes. */
    @Test
    void tailsThatTheServiceChoseAreNoProofAgainstQuotes() {
        String smile = "{'type':'smile','forward':100,'expiry':1,'strikes':[67.92718715085385,100.74921524114704,"
                + "116.36903360901722,123.72664696553292],'volatilities':[%s]}";
        JsonNode answer = ask(
                        smile.formatted(
                                "0.35018443864787535,0.3195466180149989,0.31295838012093513,0.31117109979669155"),
                        smile.formatted("0.3502194605939347,0.31957857587258615,0.312989679088844,0.3112022200186934"),
                        "")
                .ok();
        assertThat(answer.path("ordered").asBoolean()).isTrue();
    }

    @Test
    void aLaterTailThatOutlastsTheEarlierIsInOrderHoweverLight() {
        JsonNode answer = ask(
                        "{'type':'normal','mean':0,'variance':1}",
                        "{'type':'mixture','weights':[1,1e-30],'components':[{'type':'uniform','lower':-50,'upper':50},"
                                + "{'type':'normal','mean':0,'variance':1.5}]}",
                        "")
                .ok();
        assertThat(answer.propertyNames()).startsWith("summary");
        assertThat(answer.at("/summary/ordered").asBoolean()).isTrue();
    }

    @Test
    void theOtherWayRoundHasAWitness() {
        JsonNode answer = ask(TWO_POINTS, THREE_POINTS, "").ok();
        assertThat(answer.path("ordered").asBoolean()).isFalse();
        assertThat(answer.has("plan")).isFalse();
        assertThat(answer.path("witness").toString()).isEqualTo("{\"slopes\":[[0.0],[1.0]],\"intercepts\":[0.0,0.0]}");
        assertThat(answer.path("earlierPrice").asDouble()).isEqualTo(0.5);
        assertThat(answer.path("laterPrice").asDouble()).isEqualTo(0.25);
    }

    @Test
    void aFiniteFirstLawIsKeptAndAContinuousOneQuantised() {
        JsonNode answer = ask(
                        "{'type':'discrete','points':[1,-0.5,-0.5,7],'weights':[0.3333333,0.3333333,0.3333333,0]}",
                        "{'type':'normal','mean':0,'variance':1}",
                        ",'cells':10")
                .ok();
        assertThat(answer.at("/measures/0/points").toString()).isEqualTo("[[1.0],[-0.5],[-0.5],[7.0]]");
        assertThat(answer.at("/warnings/0").asString()).contains("Date 2", "U-quantisation");
        assertMartingale(answer);
    }

    @Test
    void continuousLawsAreJoinedToAnyLaw() {
        assertMartingale(
                ask("{'type':'uniform','lower':-1,'upper':1}", TWO_POINTS, "").ok());
        String svi = "{'type':'svi','a':%s,'b':%s,'rho':-0.5,'m':0,'sigma':0.2,'forward':100}";
        assertMartingale(
                ask(svi.formatted(0.01, 0.05), svi.formatted(0.03, 0.08), "").ok());
    }

    @Test
    void discreteLawsOfSeveralAssetsGetEitherProof() {
        assertMartingale(ask(
                        DIAGONAL,
                        "{'type':'product','factors':[{'type':'discrete','points':[-3,3]},"
                                + "{'type':'discrete','points':[-3,3]}]}",
                        "")
                .ok());

        JsonNode answer = ask(DIAGONAL, "{'type':'discrete','points':[[-2,2],[2,-2]]}", ",'repair':true")
                .ok();
        assertThat(answer.path("ordered").asBoolean()).isFalse();
        assertThat(answer.path("earlierPrice").asDouble())
                .isGreaterThan(answer.path("laterPrice").asDouble());
        assertMartingale(answer);
    }

    @Test
    void unequalMeansAreAVerdictAndNoError() {
        JsonNode answer =
                ask(TWO_POINTS, "{'type':'normal','mean':1,'variance':9}", "").ok();
        assertThat(answer.at("/witness/slopes").toString()).isEqualTo("[[-1.0]]");
    }

    @Test
    void aProportionalDriftComparesTheLawsAtOneForward() {
        String first = "{'type':'discrete','points':[90,110]}";
        String wider = "{'type':'discrete','points':[160,240]}";
        String drift = ",'drift':'proportional'";
        assertThat(ask(first, wider, "").ok().path("ordered").asBoolean()).isFalse();
        JsonNode ordered = ask(first, wider, drift).ok();
        assertThat(ordered.path("ordered").asBoolean()).isTrue();
        assertThat(ordered.at("/measures/1/points").toString()).isEqualTo("[[160.0],[240.0]]");

        // Scaled, the later law is 95 or 105, so the option at 105 or at 95 falls from 2.5 to nothing.
        JsonNode crossed =
                ask(first, "{'type':'discrete','points':[190,210]}", drift).ok();
        assertThat(crossed.path("earlierPrice").asDouble()
                        - crossed.path("laterPrice").asDouble())
                .isCloseTo(2.5, within(1e-12));
        assertThat(crossed.at("/warnings/0").asString()).contains("scaled");
        ask(TWO_POINTS, TWO_POINTS, drift).refused(Code.INVALID_VALUE, "/drift");
    }

    @Test
    void badRequestsAreRefusedAtTheirField() {
        ask(TWO_POINTS, TWO_POINTS + "," + TWO_POINTS, "").refused(Code.INVALID_VALUE, "/marginals");
        ask(TWO_POINTS, DIAGONAL, "").refused(Code.DIMENSION_MISMATCH, "/marginals/1");
        ask(TWO_POINTS, TWO_POINTS, ",'cells':0").refused(Code.INVALID_VALUE, "/cells");
        ask(TWO_POINTS, TWO_POINTS, ",'cells':1000000000").refused(Code.LIMIT_EXCEEDED, "/cells");
        ask(DIAGONAL, "{'type':'normal','mean':[0,0],'variance':9}", "").refused(Code.UNSUPPORTED, "/marginals/1");
    }

    private Reply ask(String first, String second, String more) {
        return http().compute(
                        "/v1/convex-order",
                        ("{'marginals':[" + first + "," + second + "]" + more + "}").replace('\'', '"'));
    }

    /** Checks the plan from the response alone. */
    private static void assertMartingale(JsonNode answer) {
        JsonNode from = answer.at("/measures/0/points");
        JsonNode to = answer.at("/measures/1/points");
        double[][] totals = {new double[from.size()], new double[to.size()]};
        double[][] drifts = new double[from.size()][from.get(0).size()];
        for (int p = 0; p < answer.at("/plan/mass").size(); p++) {
            double mass = answer.at("/plan/mass/" + p).asDouble();
            int i = answer.at("/plan/paths/" + p + "/0").asInt();
            int j = answer.at("/plan/paths/" + p + "/1").asInt();
            totals[0][i] += mass;
            totals[1][j] += mass;
            for (int k = 0; k < drifts[i].length; k++) {
                drifts[i][k] +=
                        mass * (to.get(j).get(k).asDouble() - from.get(i).get(k).asDouble());
            }
        }
        for (int t = 0; t < 2; t++) {
            double[] weights = answer.at("/measures/" + t + "/weights")
                    .valueStream()
                    .mapToDouble(JsonNode::asDouble)
                    .toArray();
            assertThat(totals[t]).containsExactly(weights, within(1e-10));
        }
        for (double[] drift : drifts) {
            assertThat(drift).containsExactly(new double[drift.length], within(1e-10));
        }
    }
}

package dev.motquant.service.marginals;

import static dev.motquant.support.Descriptions.marginal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.Marginal;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.MultiLognormalLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class MarginalReaderTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        INVALID_VALUE | /upper/1 | 'uniform','lower':[0,2],'upper':[1,1]
        DIMENSION_MISMATCH | /upper | 'uniform','lower':[0,0],'upper':1
        INVALID_VALUE | /lower | 'uniform','lower':-1e308,'upper':1e308
        INVALID_VALUE | /upper | 'uniform','lower':0,'upper':1e-320
        INVALID_VALUE | /mean | 'normal','mean':[],'variance':1
        MISSING_FIELD | /variance | 'normal','mean':0
        INVALID_VALUE | /variance | 'normal','mean':0,'variance':-1
        INVALID_VALUE | /variance | 'normal','mean':1e10,'variance':1e-20
        INVALID_VALUE | /covariance | 'normal','mean':0,'variance':1,'covariance':[[1]]
        DIMENSION_MISMATCH | /covariance/1 | 'normal','mean':[0,0],'covariance':[[1,0],[0]]
        INVALID_VALUE | /covariance/1/0 | 'normal','mean':[0,0],'covariance':[[1,0.5],[0.4,1]]
        INVALID_VALUE | /covariance/1/0 | 'normal','mean':[0,0],'covariance':[[1,2],[2,1]]
        INVALID_VALUE | /covariance | 'normal','mean':[0,0,0],'covariance':[[1,-0.6,-0.6],[-0.6,1,-0.6],[-0.6,-0.6,1]]
        INVALID_VALUE | /forward/1 | 'lognormal','forward':[1,0],'volatility':0.2,'expiry':1
        INVALID_VALUE | /volatility | 'lognormal','forward':1,'volatility':20,'expiry':1
        INVALID_VALUE | /expiry | 'lognormal','forward':1,'volatility':0.2,'expiry':-1
        INVALID_VALUE | /correlation/0/0 | 'lognormal','forward':[1,1],'volatility':0.2,'expiry':1,'correlation':[[2,0],[0,1]]
        INVALID_VALUE | /points | 'discrete','points':[]
        DIMENSION_MISMATCH | /points/1 | 'discrete','points':[[0,1],2]
        MISSING_FIELD | /points/1 | 'discrete','points':[0,null]
        INVALID_VALUE | /weights/1 | 'discrete','points':[0,1],'weights':[1.5,-0.5]
        INVALID_VALUE | /weights | 'discrete','points':[0,1],'weights':[0.5,0.4]
        DIMENSION_MISMATCH | /weights | 'discrete','points':[0,1],'weights':[1]
        DIMENSION_MISMATCH | /components/1 | 'mixture','components':[{'type':'discrete','points':[0]},{'type':'discrete','points':[[0,1]]}]
        INVALID_VALUE | /components/0/variance | 'mixture','components':[{'type':'normal','mean':0,'variance':-1}]
        INVALID_VALUE | /points/2 | 'density','points':[0,2,1],'values':[1,1,1]
        INVALID_VALUE | /values | 'density','points':[0,1],'values':[0,0]
        INVALID_VALUE | /strikes/1 | 'calls','strikes':[1,1],'prices':[0.1,0.1],'forward':1
        INVALID_VALUE | /discount | 'calls','strikes':[1],'prices':[0.1],'forward':1,'discount':0
        BUTTERFLY_ARBITRAGE | /volatilities/0 | 'smile','strikes':[100,99,101],'volatilities':[0.3,0.2,0.2],'forward':100,'expiry':1
        INVALID_VALUE | /a | 'svi','a':-1,'b':0.1,'rho':0,'m':0,'sigma':0.1,'forward':1
        INVALID_VALUE | /rho | 'svi','a':1,'b':0.1,'rho':-2,'m':0,'sigma':0.1,'forward':1
        DIMENSION_MISMATCH | /factors/0 | 'margins','factors':[{'type':'uniform','lower':[0,0],'upper':[1,1]}]
        """)
    void aFaultIsRefusedAtItsField(Code code, String pointer, String fields) {
        Refusal refusal =
                catchThrowableOfType(Refusal.class, () -> MarginalReader.law(marginal("{'type':" + fields + "}")));
        assertThat(refusal.code()).isEqualTo(code);
        assertThat(refusal.faults().get(0).pointer()).isEqualTo(pointer);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'uniform','lower':[0,1],'upper':[2,3]",
                "'normal','mean':[1,2],'covariance':[[1,1],[1,1]]",
                "'normal','mean':[1,2],'variance':[0,1]",
                "'lognormal','forward':[1,2],'volatility':[0.1,0.2],'expiry':1,'correlation':[[1,-1],[-1,1]]",
                "'discrete','points':[[0,1],[2,3]]",
                "'mixture','components':[{'type':'normal','mean':[0,0],'variance':1},{'type':'discrete','points':[[2,4]]}]",
                "'product','factors':[{'type':'discrete','points':[[0],2]},{'type':'normal','mean':2,'variance':1}]",
                "'margins','factors':[{'type':'uniform','lower':0,'upper':2},{'type':'discrete','points':[2]}]"
            })
    void lawsOfSeveralAssetsSurviveJsonAndKeepTheirTypeWhenMoved(String fields) {
        Law law = MarginalReader.law(
                marginal(JsonMapper.shared().writeValueAsString(marginal("{'type':" + fields + "}"))));
        assertThat(law.means()).containsExactly(1, 2);
        for (Law moved : List.of(law.scaled(new double[] {3, 2}), law.withMeans(new double[] {3, 4}))) {
            assertThat(moved).hasSameClassAs(law);
            assertThat(moved.means()).containsExactly(new double[] {3, 4}, within(1e-15));
            assertThat(moved.margin(1).mean()).isCloseTo(4, within(1e-15));
        }
        assertThat(law.scaled(new double[] {3, 2}).margin(1).variance())
                .isCloseTo(4 * law.margin(1).variance(), within(1e-14));
    }

    @Test
    void correlationBecomesTheCovarianceOfTheLogs() {
        Law law = MarginalReader.law(
                marginal(
                        "{'type':'lognormal','forward':[1,2],'volatility':[0.1,0.2],'expiry':2,'correlation':[[1,0.5],[0.5,1]]}"));
        assertThat(((MultiLognormalLaw) law).logCovariance()[0][1]).isCloseTo(0.02, within(1e-16));
    }

    @Test
    void roundedWeightsAreRescaledAndAtomsKeepTheirOrder() {
        List<String> warnings = new ArrayList<>();
        List<Law> laws = MarginalReader.laws(
                List.of(
                        marginal(
                                "{'type':'discrete','points':[2,0,2,9],'weights':[0.33333334,0.33333334,0.33333334,0]}"),
                        marginal("{'type':'discrete','points':[0,1,2],'weights':[0.333,0.333,0.333]}")),
                false,
                warnings);
        DiscreteMeasure first = Laws.atoms(laws.get(0)).orElseThrow();
        assertThat(first.axes()[0]).containsExactly(2, 0, 2, 9);
        assertThat(Arrays.stream(first.weights()).sum()).isCloseTo(1, within(1e-15));
        assertThat(warnings).singleElement().asString().startsWith("Date 2").contains("0.999");
    }

    @ParameterizedTest
    @CsvSource({
        "0.2, 0.25, 5, 0.5, Volatilities are fractions",
        "0.2, 1, 0.2, 30, Expiries are in years",
        "0.1, 2, 0.3, 1, earliest first"
    })
    void likelySlipsAreWarnedOf(double v1, double t1, double v2, double t2, String advice) {
        Marginal second = lognormal(v2, t2);
        for (Marginal later : List.of(second, new Marginal.Mixture(List.of(second, second), null))) {
            assertThat(warnings(lognormal(v1, t1), later))
                    .singleElement()
                    .asString()
                    .startsWith("Date 2")
                    .contains(advice);
        }
    }

    @Test
    void theThresholdsAndEqualExpiriesPassQuietly() {
        assertThat(warnings(lognormal(0.2, 1), lognormal(3, 1), lognormal(0.6, 29)))
                .isEmpty();
    }

    @Test
    void aSmileInPercentagesIsToldOfItsUnits() {
        String smile = "{'type':'smile','strikes':[90,100,110],'volatilities':%s,'forward':100,'expiry':0.05}";
        Refusal refusal =
                catchThrowableOfType(Refusal.class, () -> MarginalReader.law(marginal(smile.formatted("[22,20,19]"))));
        assertThat(refusal.code()).isEqualTo(Code.BUTTERFLY_ARBITRAGE);
        assertThat(refusal).hasMessageContaining("0.2 for 20%");
        assertThat(warnings(marginal(smile.formatted("[20,20,20]"))))
                .singleElement()
                .asString()
                .contains("fractions");
    }

    private static Marginal lognormal(double volatility, double expiry) {
        return marginal("{'type':'lognormal','forward':100,'volatility':%s,'expiry':%s}".formatted(volatility, expiry));
    }

    private static List<String> warnings(Marginal... dates) {
        List<String> warnings = new ArrayList<>();
        MarginalReader.laws(List.of(dates), false, warnings);
        return warnings;
    }

    @Test
    void deepNestingAndMixedDimensionsAreRefused() {
        Marginal point = marginal("{'type':'discrete','points':[0]}");
        Marginal nested = point;
        for (int depth = 0; depth < 9; depth++) {
            nested = new Marginal.Mixture(List.of(nested), null);
        }
        Marginal deep = nested;
        assertThat(catchThrowableOfType(Refusal.class, () -> MarginalReader.law(deep))
                        .code())
                .isEqualTo(Code.LIMIT_EXCEEDED);

        List<Marginal> dates = List.of(point, new Marginal.Product(List.of(point, point)));
        assertThat(catchThrowableOfType(Refusal.class, () -> MarginalReader.laws(dates, false, new ArrayList<>()))
                        .faults())
                .extracting(Refusal.Fault::pointer)
                .containsExactly("/marginals/1");
    }
}

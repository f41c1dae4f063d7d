package dev.motquant.payoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.motquant.core.Refusal;
import java.math.BigDecimal;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncloserTest {

    private static final double INF = Double.POSITIVE_INFINITY;

    @Test
    void arithmeticHoldsTheExactResultAtEveryScale() {
        Random random = new Random(8);
        for (int trial = 0; trial < 5000; trial++) {
            int reach = trial % 4 == 0 ? 1070 : 3;
            double a = Math.scalb(random.nextDouble() - 0.5, Math.min(1023, random.nextInt(-reach, reach)));
            double b = Math.scalb(random.nextBoolean() ? 0.7 : -0.9, Math.min(1023, random.nextInt(-reach, reach)));
            BigDecimal exactA = new BigDecimal(a);
            BigDecimal exactB = new BigDecimal(b);
            assertHolds(Interval.of(a).plus(Interval.of(b)), exactA.add(exactB), BigDecimal.ONE);
            assertHolds(Interval.of(a).minus(Interval.of(b)), exactA.subtract(exactB), BigDecimal.ONE);
            assertHolds(Interval.of(a).times(Interval.of(b)), exactA.multiply(exactB), BigDecimal.ONE);
            assertHolds(Interval.of(a).square(), exactA.pow(2), BigDecimal.ONE);
            assertHolds(Interval.of(a).dividedBy(Interval.of(b)), b > 0 ? exactA : exactA.negate(), exactB.abs());
        }
    }

    private static void assertHolds(Interval range, BigDecimal numerator, BigDecimal denominator) {
        assertTrue(range.low() == -INF
                || new BigDecimal(range.low()).multiply(denominator).compareTo(numerator) <= 0);
        assertTrue(range.high() == INF
                || new BigDecimal(range.high()).multiply(denominator).compareTo(numerator) >= 0);
        assertTrue(range.high() <= Math.nextUp(Math.nextUp(range.low())));
    }

    /** The three inclusions of {@link Enclosure}, with no tolerance: each side is itself an enclosure. */
    @Test
    void valuesSlopesAndCurvaturesHoldOnRandomBoxes() {
        Random random = new Random(9);
        int informative = 0;
        for (int trial = 0; trial < 12_000; trial++) {
            Payoff payoff =
                    Payoff.parse(Formula.random(random, 1 + trial % 4, 2, 1).text(), 2, 1);
            Encloser encloser = payoff.encloser();
            for (int draw = 0; draw < 4; draw++) {
                Interval x = side(random);
                Interval y = side(random);
                Enclosure box = encloser.over(x, y);
                informative +=
                        box.defined() && box.dyy().isBounded() && !box.dyy().isZero() ? 1 : 0;
                Enclosure inside = encloser.over(point(random, x), point(random, y));
                assertTrue(
                        !inside.defined() || box.value().minus(inside.value()).contains(0), payoff::toString);
                for (int sample = 0; sample < 4 && box.defined(); sample++) {
                    checkSegment(payoff, encloser, x, y, random);
                }
            }
        }
        assertThat(informative).isGreaterThan(600);
    }

    private static void checkSegment(Payoff payoff, Encloser encloser, Interval x, Interval y, Random random) {
        Interval px = point(random, x);
        Interval py = point(random, y);
        Interval qx = random.nextInt(3) == 0 ? px : point(random, x);
        Interval qy = random.nextInt(3) == 0 ? py : point(random, y);
        Enclosure box = encloser.over(x, y);
        Enclosure start = encloser.over(px, py);
        Supplier<String> what = () -> payoff + " over " + x + y + " from " + px + py + " to " + qx + qy + ": " + box;
        double value = payoff.evaluator().value(qx.low(), qy.low());
        Interval end = encloser.value(qx, qy);
        if (end.isBounded() && !Double.isNaN(value)) {
            assertTrue(box.value().contains(value) && encloser.value(x, y).contains(value), what);
        }
        Interval h = qx.minus(px);
        Interval k = qy.minus(py);
        Interval change = end.minus(start.value());
        assertTrue(change.minus(box.dx().times(h)).minus(box.dy().times(k)).contains(0), what);
        Interval bend =
                box.dxx().times(h.square()).plus(box.dyy().times(k.square())).times(Interval.of(0.5));
        Interval taylor = start.dx()
                .times(h)
                .plus(start.dy().times(k))
                .plus(bend)
                .plus(box.dxy().times(h.times(k)));
        assertTrue(change.minus(taylor).contains(0), what);
    }

    private static Interval side(Random random) {
        double a = Formula.price(random);
        double b = Formula.price(random);
        return switch (random.nextInt(8)) {
            case 0 -> Interval.of(a);
            case 1 -> new Interval(a, INF);
            case 2 -> new Interval(-INF, a);
            case 3, 4 -> new Interval(a, a + 0.125);
            default -> new Interval(Math.min(a, b), Math.max(a, b));
        };
    }

    private static Interval point(Random random, Interval side) {
        double low = Math.max(side.low(), -5);
        double high = Math.min(side.high(), 5);
        double point = random.nextBoolean() ? Formula.level(random) : low + (high - low) * random.nextDouble();
        return Interval.of(Math.max(low, Math.min(high, point)));
    }

    /** With x = 1. The expected ranges of f, ∂f/∂y and ∂²f/∂y² are the true ones, from calculus. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (y - x)^2;            0; 3;        0; 4;         -2; 4;                2; 2
            (y - x) * (y - x);    0; 3;        0; 4;         -2; 4;                2; 2
            (y - x)^3;            0; 3;        -1; 8;        0; 12;                -6; 12
            abs(y - x);           0; 3;        0; 2;         -1; 1;                0; Infinity
            abs(y - x);           1; 3;        0; 2;         1; 1;                 0; 0
            abs(y - x);           1; 1;        0; 0;         -1; 1;                0; Infinity
            min(y, x);            0; 3;        0; 1;         0; 1;                 -Infinity; 0
            abs(y - x)^2.3;       0; 2;        0; 1;         -2.3; 2.3;            0; 2.99
            abs(y - x)^1.5;       0; 5;        0; 8;         -1.5; 3;              0.375; Infinity
            max(y - x, 0)^2;      0; 3;        0; 4;         0; 4;                 0; 2
            max(y - x, 0);        1; Infinity; 0; Infinity;  1; 1;                 0; 0
            log(y / x);           1; Infinity; 0; Infinity;  0; 1;                 -1; 0
            log(y);               0; 1;        -Infinity; 0; 1; Infinity;          -Infinity; -1
            x / y;                1; 2;        0.5; 1;       -1; -0.25;            0.25; 2
            exp(y);               -Infinity; 0; 0; 1;        0; 1;                 0; 1
            if(y > x, 3, 2);      0; 3;        2; 3;         -Infinity; Infinity;  -Infinity; Infinity
            if(y > x, log(-y), y); 0; 1;       0; 1;         1; 1;                 0; 0
            """)
    void isTight(
            String text,
            double from,
            double to,
            double low,
            double high,
            double least,
            double most,
            double concave,
            double convex) {
        Enclosure box = Payoff.parse(text, 2, 1).encloser().over(Interval.ONE, new Interval(from, to));
        assertNear(box.value(), low, high);
        assertNear(box.dy(), least, most);
        assertNear(box.dyy(), concave, convex);
    }

    private static void assertNear(Interval range, double low, double high) {
        assertEquals(low, range.low(), 1e-14);
        assertEquals(high, range.high(), 1e-14);
    }

    @Test
    void aJumpInXLeavesTheSlopeInYBounded() {
        Enclosure box =
                Payoff.parse("if(x > 1, y, 2 * y)", 2, 1).encloser().over(new Interval(0, 2), new Interval(0, 2));
        assertThat(box.dx()).isEqualTo(Interval.ALL);
        assertNear(box.dy(), 1, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sqrt(y); true
            log(y); false
            x / y; false
            sqrt(y - 1) > 0; false
            (y - 1)^2.3; false
            x < 0 and log(y - 1) > 0; true
            """)
    void saysWhetherThePayoffIsDefined(String text, boolean defined) {
        assertThat(Payoff.parse(text, 2, 1)
                        .encloser()
                        .over(Interval.ONE, new Interval(0, 2))
                        .defined())
                .isEqualTo(defined);
    }

    @Test
    void needsTwoDatesOnTheLine() {
        assertThrows(Refusal.class, () -> Payoff.parse("s[3]", 3, 1).encloser());
    }
}

package dev.motquant.service.study;

import static dev.motquant.core.Numbers.brief;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.PartitionSpec;
import dev.motquant.contract.StudyResponse;
import dev.motquant.contract.StudyResponse.Row;
import dev.motquant.contract.StudyResponse.Summary;
import dev.motquant.contract.StudyResponse.Trend;
import dev.motquant.core.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a study into its limits, its summary and its warnings. */
final class StudyAnswer {

    private final BoundsRequest request;
    private final List<Row> rows;
    private final List<Row> ascending;
    private final BoundsResponse finest;
    private final Supplier<LimitCheck> newCheck;
    private final List<String> misleading = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private @Nullable LimitCheck check;

    /** {@code newCheck} is called only if the values have a limit, since it quantises the laws again. */
    StudyAnswer(BoundsRequest request, List<Row> rows, BoundsResponse finest, Supplier<LimitCheck> newCheck) {
        this.request = request;
        this.rows = rows;
        this.finest = finest;
        this.newCheck = newCheck;
        ascending = rows.stream().sorted(Comparator.comparingInt(Row::cells)).toList();
    }

    StudyResponse response() {
        Map<Side, Trend> trends = new EnumMap<>(Side.class);
        Stream.of(Side.values()).filter(request.sides()::contains).forEach(side -> trends.put(side, trend(side)));
        if (anyPartition(StudyAnswer::fixesEnds)) {
            doubts.add("Prices beyond a uniform partition's lower or upper stay in its outer cell at every level. If"
                    + " a law has mass there, the limit is not quite the continuous bound.");
        }
        boolean details = request.include() != null && !request.include().isEmpty();
        return new StudyResponse(
                summary(trends),
                rows,
                trends.get(Side.LOWER),
                trends.get(Side.UPPER),
                details ? finest : null,
                Stream.of(misleading, doubts, finest.warnings())
                        .flatMap(List::stream)
                        .distinct()
                        .toList());
    }

    private Trend trend(Side side) {
        if (anyPartition(StudyAnswer::ignoresLevel)) {
            return Trend.none("A partition lists its own cells, so the levels do not refine it, and the values do not"
                    + " approach the continuous bound. Use partitions that take a number of cells.");
        }
        Trend fitted = Extrapolation.of(
                ascending.stream().mapToInt(Row::cells).toArray(),
                ascending.stream()
                        .mapToDouble(row -> Objects.requireNonNull(row.value(side)))
                        .toArray(),
                finest.diagnostics().payoffSize());
        if (fitted.limit() == null) {
            return fitted;
        }
        check = check == null ? newCheck.get() : check;
        Trend trend = check.of(fitted, side);
        if (trend.limit() == null) {
            misleading.add("The " + name(side) + " values are no guide to the bound for the laws. " + trend.reason());
        }
        if (trend.order() != null && trend.levels().length == 3) {
            doubts.add("The " + name(side) + " limit rests on three levels, which any"
                    + " power law fits, so nothing confirms it. Add larger levels.");
        }
        int factor = Arrays.stream(trend.levels()).reduce(0, ArithmeticUtils::gcd);
        if (trend.order() == null && trend.uncertainty() != null && factor > 1) {
            doubts.add("The " + name(side) + " values are constant, but their levels are all multiples of " + factor
                    + ", and cells that share edges can repeat one error. Confirm the limit with a level that is not.");
        }
        return trend;
    }

    private Summary summary(Map<Side, Trend> trends) {
        Row last = ascending.get(ascending.size() - 1);
        String text = trends.entrySet().stream()
                .map(entry -> sentence(entry.getKey(), entry.getValue(), last))
                .collect(Collectors.joining(" "));
        return new Summary(text, limit(trends.get(Side.LOWER)), limit(trends.get(Side.UPPER)), last.cells());
    }

    private static String sentence(Side side, Trend trend, Row last) {
        String finest = "The %s bound is %s at %s cells"
                .formatted(name(side), brief(Objects.requireNonNull(last.value(side))), last.cells());
        Double limit = trend.limit();
        Double uncertainty = trend.uncertainty();
        return limit == null
                ? finest + ", and the study gives no limit for it."
                : finest + ", and tends to " + (uncertainty == null ? "" : "an estimated ") + brief(limit)
                        + (uncertainty == null ? "" : " ± " + brief(uncertainty)) + ".";
    }

    private static @Nullable Double limit(@Nullable Trend trend) {
        return trend == null ? null : trend.limit();
    }

    private static String name(Side side) {
        return side.name().toLowerCase(Locale.ROOT);
    }

    private boolean anyPartition(Predicate<PartitionSpec> test) {
        return request.partitions() != null && request.partitions().stream().anyMatch(test);
    }

    private static boolean fixesEnds(PartitionSpec partition) {
        return partition instanceof PartitionSpec.Uniform grid && (grid.lower() != null || grid.upper() != null);
    }

    private static boolean ignoresLevel(PartitionSpec partition) {
        return !(partition instanceof PartitionSpec.Same)
                && partition.withCells(1).equals(partition.withCells(2));
    }
}

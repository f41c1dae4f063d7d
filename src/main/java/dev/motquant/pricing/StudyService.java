package dev.motquant.pricing;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.PartitionSpec;
import dev.motquant.contract.StudyRequest;
import dev.motquant.contract.StudyResponse;
import dev.motquant.contract.StudyResponse.Row;
import dev.motquant.contract.StudyResponse.Trend;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.ArithmeticUtils;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Solves one bounds request at several numbers of cells, and extrapolates. */
@Service
public class StudyService implements Calculation<StudyRequest, StudyResponse> {

    private final BoundsService bounds;
    private final Limits limits;

    public StudyService(BoundsService bounds, Limits limits) {
        this.bounds = bounds;
        this.limits = limits;
    }

    @Override
    public String kind() {
        return "studies";
    }

    @Override
    public Class<StudyRequest> requestType() {
        return StudyRequest.class;
    }

    @Override
    public Workload measure(StudyRequest request) {
        return prepare(request, any -> {}).workload();
    }

    @Override
    public StudyResponse run(StudyRequest request, Monitor monitor) {
        return prepare(request, any -> {}).work().apply(monitor);
    }

    /** It keeps only each level's size, since the laws of all the levels together could be large. */
    @Override
    public Prepared<StudyResponse> prepare(StudyRequest request, Consumer<Workload> room) {
        check(request);
        List<Workload> levels = workloads(request, room);
        Workload largest =
                levels.stream().max(Comparator.comparingLong(Workload::bytes)).orElseThrow();
        return new Prepared<>(
                new Workload((long) columns(levels), largest.bytes(), largest.nativeBytes()),
                monitor -> study(request, levels, monitor));
    }

    private StudyResponse study(StudyRequest request, List<Workload> work, Monitor monitor) {
        int[] levels = request.levels();
        int top = Arrays.stream(levels).max().orElseThrow();
        List<Row> rows = new ArrayList<>();
        BoundsResponse finest = null;
        for (int i = 0; i < levels.length; i++) {
            int level = levels[i];
            double from = columns(work.subList(0, i)) / columns(work);
            double to = columns(work.subList(0, i + 1)) / columns(work);
            Monitor stage = Stage.apart(monitor, from, to, level + " cells");
            stage.checkpoint();
            BoundsResponse result =
                    atLevel(request, i, () -> bounds.run(request.bounds().atLevel(level), stage));
            rows.add(Row.of(level, result));
            monitor.partial("rows", List.copyOf(rows));
            finest = level == top ? result : finest;
        }
        return response(request.bounds(), rows, Objects.requireNonNull(finest));
    }

    private void check(StudyRequest request) {
        int[] levels = request.levels();
        if (levels.length == 0) {
            throw Refusal.of(
                    Code.INVALID_VALUE, "/levels", "There are no levels. Give some, such as [10, 20, 40, 80].");
        }
        Limits.require("/levels", "levels", levels.length, limits.levels(), "Use fewer.");
        Set<Integer> seen = new HashSet<>();
        for (int i = 0; i < levels.length; i++) {
            if (levels[i] < 1) {
                throw Refusal.of(Code.INVALID_VALUE, "/levels/" + i, "A level is a number of cells. Give 1 or more.");
            }
            if (!seen.add(levels[i])) {
                throw Refusal.of(
                        Code.INVALID_VALUE, "/levels/" + i, "The level %d is given twice. Keep one.", levels[i]);
            }
        }
        if (request.bounds().tolerance() != null) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/tolerance",
                    "A tolerance and levels both choose the cells. Leave the tolerance out.");
        }
    }

    private List<Workload> workloads(StudyRequest request, Consumer<Workload> room) {
        List<Workload> work = new ArrayList<>();
        for (int level : request.levels()) {
            work.add(atLevel(
                    request,
                    work.size(),
                    () -> bounds.prepare(request.bounds().atLevel(level), room).workload()));
        }
        return work;
    }

    private static double columns(List<Workload> work) {
        return work.stream().mapToDouble(level -> Math.max(1, level.columns())).sum();
    }

    /** Runs one level's work. A refusal names the level, and points at it if a smaller one would do. */
    private static <T> T atLevel(StudyRequest request, int index, Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            Refusal named = refusal.with("level", request.levels()[index]);
            throw refusal.evidence().containsKey("cells")
                    ? named.restated(
                            "/levels/" + index,
                            "The level " + request.levels()[index] + " is too large. " + refusal.getMessage())
                    : named;
        }
    }

    private static StudyResponse response(BoundsRequest request, List<Row> rows, BoundsResponse finest) {
        List<String> warnings = new ArrayList<>(finest.warnings());
        if (request.partitions() != null && request.partitions().stream().anyMatch(StudyService::fixesEnds)) {
            warnings.add("Prices beyond a uniform partition's lower or upper stay in its outer cell at every level. If"
                    + " a law has mass there, the limit is not quite the continuous bound.");
        }
        double size = finest.diagnostics().payoffSize();
        boolean details = request.include() != null && !request.include().isEmpty();
        return new StudyResponse(
                rows,
                trend(request, rows, size, Side.LOWER, warnings),
                trend(request, rows, size, Side.UPPER, warnings),
                details ? finest : null,
                warnings);
    }

    private static @Nullable Trend trend(
            BoundsRequest request, List<Row> rows, double payoffSize, Side side, List<String> warnings) {
        if (!request.sides().contains(side)) {
            return null;
        }
        if (request.partitions() != null && request.partitions().stream().anyMatch(StudyService::ignoresLevel)) {
            return Trend.none("A partition lists its own cells, so the levels do not refine it, and the values do not"
                    + " approach the continuous bound. Use partitions that take a number of cells.");
        }
        List<Row> sorted =
                rows.stream().sorted(Comparator.comparingInt(Row::cells)).toList();
        Trend trend = Extrapolation.of(
                sorted.stream().mapToInt(Row::cells).toArray(),
                sorted.stream()
                        .mapToDouble(row -> Objects.requireNonNull(row.value(side)))
                        .toArray(),
                payoffSize);
        String name = side.name().toLowerCase(Locale.ROOT);
        if (trend.order() != null && trend.levels().length == 3) {
            warnings.add("The " + name + " limit rests on three levels, which any"
                    + " power law fits, so nothing confirms it. Add larger levels.");
        }
        int factor = Arrays.stream(trend.levels()).reduce(0, ArithmeticUtils::gcd);
        if (trend.order() == null && factor > 1) {
            warnings.add("The " + name + " values are constant, but their levels are all multiples of " + factor
                    + ", and cells that share edges can repeat one error. Confirm the limit with a level that is not.");
        }
        return trend;
    }

    private static boolean fixesEnds(PartitionSpec partition) {
        return partition instanceof PartitionSpec.Uniform grid && (grid.lower() != null || grid.upper() != null);
    }

    private static boolean ignoresLevel(PartitionSpec partition) {
        return !(partition instanceof PartitionSpec.Same)
                && partition.withCells(1).equals(partition.withCells(2));
    }
}

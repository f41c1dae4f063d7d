package dev.motquant.service.study;

import dev.motquant.continuum.GridSchedule;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.StudyRequest;
import dev.motquant.contract.StudyResponse;
import dev.motquant.contract.StudyResponse.Row;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Stage;
import dev.motquant.core.Workload;
import dev.motquant.service.Calculation;
import dev.motquant.service.Limits;
import dev.motquant.service.bounds.BoundsService;
import dev.motquant.service.discretisation.Discretiser;
import dev.motquant.service.discretisation.ListedPrices;
import dev.motquant.service.discretisation.UnquantisedLaws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
        requireLevels(request);
        List<Workload> levels = workloads(request, room);
        Workload largest =
                levels.stream().max(Comparator.comparingLong(Workload::bytes)).orElseThrow();
        // The bracket that checks a limit runs after the levels. It takes a moment, so only its memory counts.
        GridSchedule bracket =
                LimitCheck.bracketFor(Arrays.stream(request.levels()).max().orElseThrow());
        long given = ListedPrices.in(request.bounds().discretisation());
        long heap = Math.max(largest.heapBytes(), bracket.heapBytes(given));
        long inside = Math.max(largest.nativeBytes(), bracket.nativeBytes(given));
        return new Prepared<>(
                new Workload((long) columns(levels), heap + inside, inside),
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
        BoundsResponse result = Objects.requireNonNull(finest);
        Monitor checking = Stage.apart(monitor, 1, 1, "limits");
        return new StudyAnswer(request.bounds(), rows, result, () -> check(request, top, result, checking)).response();
    }

    private LimitCheck check(StudyRequest request, int top, BoundsResponse finest, Monitor monitor) {
        UnquantisedLaws laws =
                new Discretiser(limits).read(request.bounds().atLevel(top).discretisation());
        return new LimitCheck(
                request.bounds(),
                Discretiser.discretise(laws, monitor),
                top,
                finest.diagnostics().payoffSize(),
                monitor);
    }

    private void requireLevels(StudyRequest request) {
        int[] levels = request.levels();
        if (levels.length == 0) {
            throw Refusal.of(
                    Code.INVALID_VALUE, "/levels", "There are no levels. Give some, such as [10, 20, 40, 80].");
        }
        Limit.require("/levels", "levels", levels.length, limits.levels(), "Use fewer.");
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
}

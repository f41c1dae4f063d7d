package dev.motquant.service.discretisation;

import dev.motquant.contract.CouplingSpec;
import dev.motquant.contract.Expression;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.coupling.Branch;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a kernel's expressions in the earlier price x. Refusals point into the kernel's description. */
final class KernelReader {

    private static final int MAX_BRANCHES = 256;

    private KernelReader() {}

    static List<Branch> read(CouplingSpec.Kernel kernel) {
        List<CouplingSpec.Branch> branches = kernel.branches();
        if (branches == null || branches.isEmpty() || branches.size() > MAX_BRANCHES) {
            throw Refusal.of(Code.INVALID_VALUE, "/branches", "Give from 1 to %d branches.", MAX_BRANCHES);
        }
        return IntStream.range(0, branches.size())
                .mapToObj(k -> Refusal.within("/branches/" + k, () -> branch(branches.get(k))))
                .toList();
    }

    private static Branch branch(CouplingSpec.@Nullable Branch branch) {
        if (branch == null) {
            throw Refusal.of(Code.MISSING_FIELD, "", "A branch is required here, and null is not one.");
        }
        return new Branch(function(branch.probability(), "/probability"), function(branch.to(), "/to"), false);
    }

    private static DoubleUnaryOperator function(@Nullable Expression given, String pointer) {
        if (given == null) {
            throw Refusal.of(Code.MISSING_FIELD, pointer, "An expression in x is required here.");
        }
        Payoff expression = Refusal.within(pointer, () -> Payoff.parse(given.text(), 2, 1));
        if (expression.readsDate(1)) {
            throw Refusal.of(Code.INVALID_COUPLING, pointer, "A branch cannot read the later price. Use only x.");
        }
        Evaluator evaluator = expression.evaluator();
        return x -> evaluator.value(x, 0);
    }
}

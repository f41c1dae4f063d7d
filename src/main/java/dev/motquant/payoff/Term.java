package dev.motquant.payoff;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is left of an expression once some dates are known. Unlike {@link Expr} it caches its hash and its first date,
 * so that the parts which a date leaves alone are shared between states and are never walked.
 */
abstract sealed class Term {

    /** The earliest date that it reads. */
    final int firstDate;

    /** Whether it is finite for all finite prices, overflow apart. Only such a term can be dropped unseen. */
    final boolean total;

    private Term(int firstDate, boolean total) {
        this.firstDate = firstDate;
        this.total = total;
    }

    static final class Known extends Term {
        static final Known ZERO = new Known(0);

        final double value;

        Known(double value) {
            super(Integer.MAX_VALUE, Double.isFinite(value));
            this.value = value;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Known known && Double.compare(value, known.value) == 0;
        }

        @Override
        public int hashCode() {
            // Round numbers differ only in their top bits, which a product spreads.
            return Long.hashCode(Long.reverseBytes(Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L);
        }
    }

    static final class Future extends Term {
        final int asset;

        Future(int date, int asset) {
            super(date, true);
            this.asset = asset;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Future future && firstDate == future.firstDate && asset == future.asset;
        }

        @Override
        public int hashCode() {
            return 8191 * firstDate + asset;
        }
    }

    /** An operation with at least one operand that is not yet known. */
    static final class Pending extends Term {
        final Op op;
        final Term[] operands;

        /** Whether a known term can be taken out of it: it is a sum with one, or a known multiple of such a sum. */
        final boolean holdsKnownTerm;

        private final int hash;

        Pending(Op op, Term... operands) {
            super(firstDate(operands), total(op, operands));
            this.op = op;
            this.operands = operands;
            this.hash = 31 * Arrays.hashCode(operands) + op.symbol().hashCode();
            this.holdsKnownTerm = findKnownTerm();
        }

        private boolean findKnownTerm() {
            if (op == Op.ADD) {
                for (Term operand : operands) {
                    if (operand instanceof Known || operand instanceof Pending inner && inner.holdsKnownTerm) {
                        return true;
                    }
                }
                return false;
            }
            return isMultiple() && operands[soleUnknown()] instanceof Pending inner && inner.holdsKnownTerm;
        }

        /** Whether it is a finite multiple, other than 0, of its only unknown operand. */
        boolean isMultiple() {
            boolean linear = op == Op.NEGATE || op == Op.MULTIPLY || op == Op.DIVIDE && operands[1] instanceof Known;
            return linear && soleUnknown() >= 0 && at(1) != 0 && Double.isFinite(at(1));
        }

        private static int firstDate(Term[] operands) {
            int first = Integer.MAX_VALUE;
            for (Term operand : operands) {
                first = Math.min(first, operand.firstDate);
            }
            return first;
        }

        private static boolean total(Op op, Term[] operands) {
            return allTotal(operands, 0)
                    && switch (op) {
                        case SQRT, LOG, EXP -> false;
                        case DIVIDE -> operands[1] instanceof Known divisor && divisor.value != 0;
                        case POWER ->
                            operands[1] instanceof Known p
                                    && p.value == Math.rint(p.value)
                                    && p.value > 0
                                    && Op.multipliesOut(p.value);
                        default -> true;
                    };
        }

        /** The index of the only operand that is not known, if the others are all finite; or −1. */
        int soleUnknown() {
            int index = -1;
            for (int i = 0; i < operands.length; i++) {
                if (!(operands[i] instanceof Known && operands[i].total)) {
                    if (index >= 0) {
                        return -1;
                    }
                    index = i;
                }
            }
            return index;
        }

        /** The result when the only unknown operand has this value. */
        double at(double unknown) {
            double result = operands[0] instanceof Known first ? first.value : unknown;
            if (operands.length == 1) {
                return op.apply(result, 0, 0);
            }
            for (int i = 1; i < operands.length; i++) {
                result = op.apply(result, operands[i] instanceof Known known ? known.value : unknown, 0);
            }
            return result;
        }

        Pending with(int index, Term operand) {
            Term[] changed = operands.clone();
            changed[index] = operand;
            return new Pending(op, changed);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other == this
                    || other instanceof Pending pending
                            && hash == pending.hash
                            && op == pending.op
                            && Arrays.equals(operands, pending.operands);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    static boolean allTotal(Term[] terms, int from) {
        for (int i = from; i < terms.length; i++) {
            if (!terms[i].total) {
                return false;
            }
        }
        return true;
    }
}

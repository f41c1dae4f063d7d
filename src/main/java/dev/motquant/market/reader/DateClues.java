package dev.motquant.market.reader;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The dates around one table that may be the quote date. Which of them are expiries is known only later. */
final class DateClues {

    private final Set<LocalDate> bare = new HashSet<>();
    private final Set<LocalDate> marked = new HashSet<>();
    private final @Nullable LocalDate named;
    private @Nullable LocalDate saved;

    DateClues(@Nullable LocalDate named) {
        this.named = named;
    }

    /** @param isMarked whether a label or a time of day shows that it dates the quotes */
    void title(@Nullable LocalDate date, boolean isMarked) {
        if (date != null) {
            (isMarked ? marked : bare).add(date);
        }
    }

    void saved(@Nullable LocalDate date) {
        saved = date != null ? date : saved;
    }

    /** The one marked date, or else the one bare date that is no expiry. Among several there is no telling. */
    @Nullable
    LocalDate titled(Set<LocalDate> expiries) {
        Set<LocalDate> best = new HashSet<>(marked.isEmpty() ? bare : marked);
        if (marked.isEmpty()) {
            best.removeAll(expiries);
        }
        return best.size() == 1 ? best.iterator().next() : null;
    }

    @Nullable
    LocalDate named(Set<LocalDate> expiries) {
        return named == null || expiries.contains(named) ? null : named;
    }

    /** The one date that is marked as the quotes'. */
    @Nullable
    LocalDate marked() {
        return marked.isEmpty() ? null : titled(Set.of());
    }

    @Nullable
    LocalDate saved() {
        return saved;
    }
}

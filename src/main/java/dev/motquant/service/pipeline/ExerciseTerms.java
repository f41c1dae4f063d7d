package dev.motquant.service.pipeline;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.core.Numbers;
import dev.motquant.payoff.ExerciseRight;
import dev.motquant.payoff.ExerciseRule;

/** What a response says of the rule of exercise that its lower bound is for. */
final class ExerciseTerms {

    static final String WARNING = "The lower bound is that of the best rule of exercise among those tried. It is safe"
            + " for a holder who follows 'exerciseRule', but may not be the best possible.";

    private ExerciseTerms() {}

    static ChainBoundsResponse.Rule stated(ExerciseRight right, ExerciseRule rule) {
        int lastDate = right.last().from();
        String last = "on date %d if that pays more than 0".formatted(lastDate);
        String text = rule.from() == lastDate
                ? "Exercise only " + last + "."
                : "From date %d on, exercise at the first chance that pays more than %s. Failing that, exercise %s."
                        .formatted(rule.from(), Numbers.show(rule.threshold()), last);
        return new ChainBoundsResponse.Rule(
                text + " Another rule may give a higher bound.", rule.from(), rule.threshold());
    }
}

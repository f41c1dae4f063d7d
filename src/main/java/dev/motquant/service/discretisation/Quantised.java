package dev.motquant.service.discretisation;

import dev.motquant.contract.Construction;
import dev.motquant.contract.QuantisationError;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import java.util.List;

/**
 * What a method made of the laws.
 *
 * @param measures in deflated prices
 * @param steps a plan from each date to the next; empty when none is known
 * @param errors in actual prices
 */
public record Quantised(
        List<DiscreteMeasure> measures, List<Plan> steps, List<QuantisationError> errors, Construction construction) {}

package dev.motquant.job;

import dev.motquant.service.Calculation;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.ResolvableType;
import org.springframework.stereotype.Component;

/** The calculations that this node can run, by kind. */
@Component
class Calculations {

    private final Map<String, Calculation<?, ?>> byKind;

    Calculations(ObjectProvider<Calculation<?, ?>> beans) {
        byKind = beans.stream().collect(Collectors.toUnmodifiableMap(Calculation::kind, bean -> bean));
    }

    Optional<Calculation<?, ?>> find(String kind) {
        return Optional.ofNullable(byKind.get(kind));
    }

    static Class<?> resultType(Calculation<?, ?> calculation) {
        return ResolvableType.forClass(Calculation.class, calculation.getClass())
                .getGeneric(1)
                .toClass();
    }
}

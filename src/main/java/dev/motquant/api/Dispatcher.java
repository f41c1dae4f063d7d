package dev.motquant.api;

import dev.motquant.core.Monitor;
import dev.motquant.pricing.Calculation;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** Runs a calculation for a controller. */
@Component
public class Dispatcher {

    public <Q, R> ResponseEntity<Object> answer(Calculation<Q, R> calculation, Q request, HttpHeaders headers) {
        calculation.measure(request);
        return ResponseEntity.ok(calculation.run(request, Monitor.NONE));
    }
}

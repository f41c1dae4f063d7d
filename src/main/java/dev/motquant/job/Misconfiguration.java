package dev.motquant.job;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** A reason not to start that the operator can remove. It is printed as two sentences, without a stack trace. */
public final class Misconfiguration extends RuntimeException {

    private final String fault;
    private final String remedy;

    public Misconfiguration(String fault, String remedy) {
        super(fault + " " + remedy);
        this.fault = fault;
        this.remedy = remedy;
    }

    public static void require(boolean valid, String setting, String range) {
        if (!valid) {
            throw new Misconfiguration("The setting " + setting + " is out of range.", "Make it " + range + ".");
        }
    }

    /** Named in META-INF/spring.factories. */
    static final class Analyser extends AbstractFailureAnalyzer<Misconfiguration> {

        @Override
        protected FailureAnalysis analyze(Throwable failure, Misconfiguration cause) {
            return new FailureAnalysis(cause.fault, cause.remedy, cause);
        }
    }
}

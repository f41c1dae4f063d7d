package dev.motquant.problem;

/** What a solver offers for one side. None of it is believed until the certificate has checked it. */
public record Proposal(Model model, Hedge hedge, Effort effort) {

    /** This proposal, counting the work that led up to it. */
    public Proposal after(Effort earlier) {
        return new Proposal(model, hedge, earlier.plus(effort));
    }
}

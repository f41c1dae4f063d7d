package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.payoff.MemoryMachine;
import dev.motquant.payoff.Mode;
import dev.motquant.payoff.ModeReader;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The prices of the claims as written, in a model whose nodes may know their memory only roughly.
 *
 * <p>The true memory is carried forward beside the chain, so each node has a law of memories. Where the memory has no
 * numbers, or they take few values, that is exact. Otherwise the paths are too many, and close memories at one node are
 * merged at their mean. That is exact wherever the rest of the claim is linear between them.
 */
public final class ModelPrices {

    /** The memories that are kept apart on one date, about. */
    private static final int PARTICLES = 400_000;

    private static final int FEWEST_BINS = 3;
    private static final int MOST_BINS = 1 << 20;

    /** Some paths at one node. Their mass is a share of the node's once they have all arrived. */
    private static final class Particle {
        final int mode;
        final double[] numbers;
        double mass;

        Particle(int mode, double[] numbers, double mass) {
            this.mode = mode;
            this.numbers = numbers;
            this.mass = mass;
        }

        /** Equal numbers stay exactly as they are, since a comparison may hang on their last digit. */
        Particle absorb(Particle other) {
            mass += other.mass;
            for (int k = 0; k < numbers.length; k++) {
                numbers[k] += (other.numbers[k] - numbers[k]) * (other.mass / mass);
            }
            return this;
        }
    }

    /** For the payoff and then each claim of known price, its mean. */
    public final double[] means;

    /** The mean absolute amount that the payoff pays, summed over the dates. */
    double size;

    private final MemoryClaim claim;

    private final int particles;

    public ModelPrices(MemoryClaim claim, Model model, Monitor monitor) {
        this(claim, model, PARTICLES, monitor);
    }

    /** The same with about so many memories on each date. */
    public ModelPrices(MemoryClaim claim, Model model, int particles, Monitor monitor) {
        this.claim = claim;
        this.particles = particles;
        means = new double[claim.scales.length];
        Particle[][] laws = {{new Particle(0, new double[MemoryMachine.MOST_NUMBERS], 1)}};
        for (int t = 0; t < claim.dates(); t++) {
            laws = advance(t, model.on(t), t + 1 < claim.dates() ? model.nodes(t + 1) : 1, laws, monitor);
        }
    }

    private Particle[][] advance(int t, Model.Moves moves, int nodes, Particle[][] laws, Monitor monitor) {
        List<Mode> modes = claim.machine.modes(t);
        List<ModeReader> readers = modes.stream().map(ModeReader::new).toList();
        double[] masses = Model.totals(moves.to(), moves.masses(), nodes);
        // Merging errs in proportion to the mass and the square of the bin, so heavier nodes get more.
        double perRoot = particles / Arrays.stream(masses).map(Math::cbrt).sum();
        int[][] arriving = moves.byEnd(nodes);
        Particle[][] next = new Particle[nodes][];
        List<Particle> arrived = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            monitor.checkpoint();
            arrived.clear();
            for (int move : arriving[node]) {
                double price = moves.prices()[0][moves.atoms()[move]];
                for (Particle particle : laws[moves.from()[move]]) {
                    ModeReader reader = readers.get(particle.mode);
                    int branch = reader.read(particle.numbers, price, moves.exercises(move));
                    double mass = moves.masses()[move] * particle.mass;
                    if (branch < 0 || !pay(reader, branch, mass)) {
                        throw claim.notFinite(t, price);
                    }
                    if (t + 1 < claim.dates() && mass > 0) {
                        double[] numbers = new double[MemoryMachine.MOST_NUMBERS];
                        reader.remember(branch, numbers);
                        arrived.add(new Particle(modes.get(particle.mode).next(branch), numbers, mass));
                    }
                }
            }
            next[node] = merged(arrived, masses[node], perRoot * Math.cbrt(masses[node]));
        }
        return next;
    }

    private boolean pay(ModeReader reader, int branch, double mass) {
        boolean finite = true;
        for (int c = 0; c < means.length; c++) {
            means[c] += mass * reader.paid(branch, c);
            finite &= Double.isFinite(means[c]);
        }
        size += mass * Math.abs(reader.paid(branch, 0));
        return finite;
    }

    private static Particle[] merged(List<Particle> arrived, double mass, double room) {
        double[] centres = new double[MemoryMachine.MOST_NUMBERS];
        double[] spreads = new double[centres.length];
        int varying = 0;
        for (int k = 0; k < centres.length && !arrived.isEmpty(); k++) {
            double origin = arrived.get(0).numbers[k];
            double shift = 0;
            for (Particle particle : arrived) {
                shift += particle.mass / mass * (particle.numbers[k] - origin);
            }
            centres[k] = origin + shift;
            for (Particle particle : arrived) {
                spreads[k] += particle.mass / mass * Math.abs(particle.numbers[k] - centres[k]);
            }
            varying += spreads[k] > 0 ? 1 : 0;
        }
        double bins = arrived.size() <= room ? MOST_BINS : Math.max(FEWEST_BINS, varying > 1 ? Math.sqrt(room) : room);
        Map<Long, Particle> kept = new HashMap<>();
        for (Particle particle : arrived) {
            long key = particle.mode;
            for (int k = 0; k < centres.length; k++) {
                double offset = particle.numbers[k] - centres[k];
                double place = spreads[k] > 0 ? offset / (Math.abs(offset) + 2 * spreads[k]) : 0;
                key = key * (MOST_BINS + 1) + (long) (Math.min(bins, MOST_BINS) * (1 + place) / 2);
            }
            kept.merge(key * 0x9E3779B97F4A7C15L, particle, Particle::absorb);
        }
        kept.values().forEach(particle -> particle.mass /= mass);
        return kept.values().toArray(Particle[]::new);
    }
}

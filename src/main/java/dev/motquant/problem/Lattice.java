package dev.motquant.problem;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The histories that the claims can tell apart, as a layered graph.
 *
 * <p>A node of layer t is an atom of date t − 1 together with a <em>memory</em>, which is the state of every claim;
 * layer 0 is the root alone. From a node, one arc leads through each atom of date t to a node of layer t + 1. What the
 * arc pays and where it ends depend only on the memory. The graph is a tree when the claims remember the whole past, and
 * has one node for each atom when they remember no more than that. Node i of layer 1 is atom i.
 *
 * <p>Nothing is lost by merging histories: a flow that is a martingale at each node is a Markov chain, and so a
 * martingale given the whole past, and a hedge that holds on every arc holds on every path.
 */
public final class Lattice {

    /** A walk's unknowns for one memory and atom take as long to solve as this many arcs. */
    private static final int ARCS_PER_EXIT = 3;

    /** With fewer arcs the form does not matter. */
    private static final int FEW_ARCS = 1000;

    public final BoundsProblem problem;
    private final List<ClaimMachine> claims;

    /** Each layer's nodes as (atom, memory), noted with the memory before. */
    private final Tuples[] nodes;

    /** Each layer's memories, noted with the atom on which they first arose. */
    private final Tuples[] memories;

    /** The end of each arc, by memory and atom. It is empty where that is the atom, and for the last date. */
    private final int[][] targets;

    /** Building stops once the arcs are known to be more than {@code mostArcs}; then only the counts mean anything. */
    Lattice(BoundsProblem problem, List<ClaimMachine> claims, long mostArcs, Monitor monitor) {
        this.problem = problem;
        this.claims = claims;
        nodes = IntStream.range(0, problem.dates()).mapToObj(t -> new Tuples(2)).toArray(Tuples[]::new);
        memories = IntStream.range(0, nodes.length)
                .mapToObj(t -> new Tuples(claims.size()))
                .toArray(Tuples[]::new);
        targets = new int[nodes.length][0];
        nodes[0].number(new int[2], 0);
        memories[0].number(new int[claims.size()], 0);
        long room = mostArcs - atoms(0);
        for (int t = 0; t + 1 < nodes.length && room >= 0; t++) {
            grow(t, room / atoms(t + 1), monitor);
            room -= (long) nodes(t + 1) * atoms(t + 1);
        }
    }

    public static Lattice of(BoundsProblem problem, Monitor monitor) {
        return new Lattice(problem, problem.machines(monitor), Long.MAX_VALUE, monitor);
    }

    /** The number of claims: the payoff, which is claim 0, and those of known price. */
    public int claims() {
        return claims.size();
    }

    public ClaimMachine machine(int claim) {
        return claims.get(claim);
    }

    /** Whether nothing but the known prices ties one step to another. */
    public boolean splits() {
        return dates() > 1
                && problem.law(0).isJoint()
                && !problem.hasDecisions()
                && claims.stream().allMatch(ClaimMachine::stepwise);
    }

    public long arcs() {
        return IntStream.range(0, dates())
                .mapToLong(t -> (long) nodes(t) * atoms(t))
                .sum();
    }

    /**
     * Whether the steps are best written as walks along the line. Those need a few unknowns for each memory and atom, where
     * arcs need one for each node and atom.
     */
    public boolean favoursWalks() {
        long exits = IntStream.range(0, dates())
                .mapToLong(t -> (long) memories(t) * atoms(t))
                .sum();
        return problem.assets() == 1
                && problem.martingale().tolerance() == 0
                && arcs() >= Math.max(FEW_ARCS, ARCS_PER_EXIT * exits)
                && problem.laws().stream().allMatch(FixedLaw::isSpaced);
    }

    /** Whether no model can visit the node, since its atom has no mass. */
    public boolean isEmpty(int layer, int node) {
        return layer > 0 && problem.law(layer - 1).isEmpty(atom(layer, node));
    }

    public int dates() {
        return nodes.length;
    }

    public int nodes(int layer) {
        return layer == nodes.length ? 1 : nodes[layer].size();
    }

    /** The nodes of each layer after the root's. */
    public int[] states() {
        return IntStream.range(1, dates()).map(this::nodes).toArray();
    }

    public int memories(int layer) {
        return memories[layer].size();
    }

    /** The number of arcs from each node of a layer. */
    public int atoms(int layer) {
        return problem.law(layer).size();
    }

    /** The atom of the date before, for any layer but the root's. */
    public int atom(int layer, int node) {
        return nodes[layer].get(node, 0);
    }

    public int memory(int layer, int node) {
        return nodes[layer].get(node, 1);
    }

    /** The node of the next layer that an arc ends in. After the last date there is only node 0. */
    public int target(int layer, int node, int atom) {
        if (layer + 1 == nodes.length) {
            return 0;
        }
        return targets[layer].length == 0 ? atom : targets[layer][memory(layer, node) * atoms(layer) + atom];
    }

    /** Adds to the entry in {@code row} of each arc from a node the value of the node that it ends in. */
    public void addValues(int layer, int node, double[] values, double[] row) {
        int n = atoms(layer);
        int[] target = targets[layer];
        if (target.length > 0) {
            for (int j = 0, arc = memory(layer, node) * n; j < n; j++, arc++) {
                row[j] += values[target[arc]];
            }
        } else if (layer + 1 < nodes.length) {
            for (int j = 0; j < n; j++) {
                row[j] += values[j];
            }
        }
    }

    /** Lowers the entry in {@code least} of the node that each arc ends in, or of its atom on the last date, to the arc's. */
    public void keepLeast(int layer, int node, double[] row, double[] least) {
        int[] target = targets[layer];
        if (target.length == 0) {
            Vectors.lower(least, row, row.length);
            return;
        }
        for (int j = 0, arc = memory(layer, node) * row.length; j < row.length; j++, arc++) {
            least[target[arc]] = Math.min(least[target[arc]], row[j]);
        }
    }

    /** The probability of each memory when the dates are independent, by paths whose atoms weigh at least so much. */
    public double[][] independent(double least) {
        double[][] masses = new double[dates()][];
        masses[0] = new double[] {1};
        for (int t = 0; t + 1 < masses.length; t++) {
            double[] weights = Arrays.stream(problem.law(t).atoms().weights())
                    .map(weight -> weight < least ? 0 : weight)
                    .toArray();
            masses[t + 1] = new double[memories(t + 1)];
            for (int arc = 0; arc < Math.max(targets[t].length, weights.length); arc++) {
                double before = targets[t].length == 0 ? 1 : masses[t][arc / weights.length];
                int end = targets[t].length == 0 ? arc : targets[t][arc];
                masses[t + 1][memory(t + 1, end)] += before * weights[arc % weights.length];
            }
        }
        return masses;
    }

    /** Whether the nodes of every layer are the atoms of the date before. */
    public boolean markov() {
        return IntStream.range(1, dates()).allMatch(t -> nodes(t) == atoms(t - 1));
    }

    /** What the payoff pays on the arcs of one layer, by node. */
    public Cost payoff(int layer) {
        return (node, row) -> pay(0, layer, memory(layer, node), row);
    }

    /** Evaluates every claim on the arcs from a node. */
    public void pay(int layer, int node, double[][] amounts) {
        for (int claim = 0; claim < amounts.length; claim++) {
            pay(claim, layer, memory(layer, node), amounts[claim]);
        }
    }

    /** Evaluates a claim on the arcs from a memory, and refuses it if it is not finite.  */
    public void pay(int claim, int layer, int memory, double[] row) {
        claims.get(claim).pay(layer, memories[layer].get(memory, claim), row);
        for (int j = 0; j < row.length; j++) {
            if (!Double.isFinite(row[j])) {
                throw claims.get(claim).notFinite(pathThrough(layer, memory, j));
            }
        }
    }

    private int[] pathThrough(int layer, int memory, int atom) {
        int[] path = new int[dates()];
        path[layer] = atom;
        for (int t = layer, m = memory; t > 0; t--) {
            path[t - 1] = memories[t].note(m);
            m = nodes[t].note(nodes[t].number(new int[] {path[t - 1], m}, 0));
        }
        return path;
    }

    private void grow(int t, long mostNodes, Monitor monitor) {
        int n = atoms(t);
        int[] states = new int[claims.size()];
        int[] node = new int[2];
        boolean byAtom = t == 0 || claims.stream().allMatch(ClaimMachine::stepwise);
        int[] target = new int[byAtom ? n : memories(t) * n];
        for (int m = 0; m * n < target.length && nodes(t + 1) <= mostNodes; m++) {
            monitor.checkpoint();
            for (int j = 0; j < n; j++) {
                for (int c = 0; c < states.length; c++) {
                    states[c] = claims.get(c).next(t, memories[t].get(m, c), j);
                }
                node[0] = j;
                node[1] = memories[t + 1].number(states, j);
                target[m * n + j] = nodes[t + 1].number(node, m);
            }
        }
        if (!byAtom) {
            targets[t] = target;
        }
    }
}

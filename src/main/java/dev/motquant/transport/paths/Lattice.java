package dev.motquant.transport.paths;

import dev.motquant.core.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The histories that the claims can tell apart, as a layered graph.
 *
 * <p>A node of layer t is an atom of date t − 1 together with the state of every claim; layer 0 is the root alone. From
 * it, one arc leads through each atom of date t to a node of layer t + 1. The graph is a tree when the claims remember
 * the whole past, and has one node for each atom when they remember nothing. Node i of layer 1 is atom i.
 *
 * <p>Nothing is lost by merging histories: a flow that is a martingale at each node is a Markov chain, and so a
 * martingale given the whole past, and a hedge that holds on every arc holds on every path.
 */
final class Lattice {

    /** The nodes of a layer, each as its atom followed by the claims' states, and the first arc that led to each. */
    private static final class Layer {
        private final int width;
        private int[] keys;
        private int[] parents = new int[16];
        private int[] slots = new int[64]; // Open addressing; a slot holds a node plus 1.
        private int size;

        Layer(int width) {
            this.width = width;
            keys = new int[16 * width];
        }

        int intern(int[] key, int parent) {
            int slot = find(key, 0);
            if (slots[slot] != 0) {
                return slots[slot] - 1;
            }
            System.arraycopy(key, 0, keys, size * width, width);
            parents[size] = parent;
            slots[slot] = ++size;
            if (size == parents.length) {
                grow();
            }
            return size - 1;
        }

        private void grow() {
            keys = Arrays.copyOf(keys, 2 * keys.length);
            parents = Arrays.copyOf(parents, 2 * size);
            slots = new int[2 * slots.length];
            for (int node = 0; node < size; node++) {
                slots[find(keys, node * width)] = node + 1;
            }
        }

        private int find(int[] key, int from) {
            long hash = 0;
            for (int i = 0; i < width; i++) {
                hash = (hash + key[from + i]) * 0x9E3779B97F4A7C15L;
            }
            int slot = (int) (hash >>> 33) & (slots.length - 1);
            while (slots[slot] != 0
                    && !Arrays.equals(key, from, from + width, keys, (slots[slot] - 1) * width, slots[slot] * width)) {
                slot = (slot + 1) & (slots.length - 1);
            }
            return slot;
        }
    }

    final PathProblem problem;
    private final List<Claim> claims;
    private final Layer[] layers;

    /** The node at the end of each arc. It is empty where that is the arc's atom, and for the last date. */
    private final int[][] targets;

    private long arcs;

    /** Building stops once the arcs are known to be more than {@code mostArcs}. */
    Lattice(PathProblem problem, long mostArcs, Monitor monitor) {
        this.problem = problem;
        claims = problem.claims();
        layers = new Layer[problem.dates()];
        targets = new int[problem.dates()][0];
        layers[0] = new Layer(1 + claims.size());
        layers[0].intern(new int[1 + claims.size()], 0);
        arcs = atoms(0);
        for (int t = 0; t + 1 < layers.length && arcs <= mostArcs; t++) {
            grow(t, mostArcs, monitor);
        }
    }

    int dates() {
        return layers.length;
    }

    long arcs() {
        return arcs;
    }

    int nodes(int layer) {
        return layer == layers.length ? 1 : layers[layer].size;
    }

    /** The number of arcs from each node of a layer. */
    int atoms(int layer) {
        return problem.grid(layer).size();
    }

    /** The atom of the date before, for any layer but the root's. */
    int atom(int layer, int node) {
        return layers[layer].keys[node * layers[layer].width];
    }

    /** The node of the next layer that an arc ends in. After the last date there is only node 0. */
    int target(int layer, int node, int atom) {
        if (layer + 1 == layers.length) {
            return 0;
        }
        return targets[layer].length == 0 ? atom : targets[layer][node * atoms(layer) + atom];
    }

    /** Adds to each arc's entry in {@code row} the value of the node that it ends in. */
    void addValues(int layer, int node, double[] values, double[] row) {
        int n = atoms(layer);
        int[] target = targets[layer];
        if (target.length > 0) {
            for (int j = 0; j < n; j++) {
                row[j] += values[target[node * n + j]];
            }
        } else if (layer + 1 < layers.length) {
            for (int j = 0; j < n; j++) {
                row[j] += values[j];
            }
        }
    }

    /** The mass of each node of the next layer, given those of this one, when the dates are independent. */
    double[] spread(int layer, double[] mass) {
        double[] weights = problem.grid(layer).atoms().weights();
        if (targets[layer].length == 0) {
            return layer + 1 < layers.length ? weights : new double[] {1};
        }
        double[] next = new double[nodes(layer + 1)];
        for (int arc = 0; arc < targets[layer].length; arc++) {
            next[targets[layer][arc]] += mass[arc / weights.length] * weights[arc % weights.length];
        }
        return next;
    }

    /** Whether the nodes of every layer are the atoms of the date before. */
    boolean markov() {
        return IntStream.range(1, dates()).allMatch(t -> nodes(t) == atoms(t - 1));
    }

    /** Evaluates a claim on the arcs of a node, and refuses it if it is not finite. The payoff is claim 0. */
    void pay(int claim, int layer, int node, double[] row) {
        claims.get(claim).pay(layer, layers[layer].keys[node * layers[layer].width + 1 + claim], row);
        for (int j = 0; j < atoms(layer); j++) {
            if (!Double.isFinite(row[j])) {
                throw claims.get(claim).notFinite(pathThrough(layer, node, j));
            }
        }
    }

    private int[] pathThrough(int layer, int node, int atom) {
        int[] path = new int[dates()];
        path[layer] = atom;
        for (int t = layer, v = node; t > 0; v = layers[t--].parents[v]) {
            path[t - 1] = atom(t, v);
        }
        return path;
    }

    private void grow(int t, long mostArcs, Monitor monitor) {
        int n = atoms(t);
        int[] key = new int[1 + claims.size()];
        Layer from = layers[t];
        Layer to = new Layer(key.length);
        layers[t + 1] = to;
        boolean byAtom = t == 0 || claims.stream().allMatch(Claim::stepwise);
        int[] target = new int[byAtom ? n : from.size * n];
        for (int v = 0; v * n < target.length && arcs + (long) to.size * atoms(t + 1) <= mostArcs; v++) {
            monitor.checkpoint();
            for (int j = 0; j < n; j++) {
                key[0] = j;
                for (int c = 1; c < key.length; c++) {
                    key[c] = claims.get(c - 1).next(t, from.keys[v * key.length + c], j);
                }
                target[v * n + j] = to.intern(key, v);
            }
        }
        if (!byAtom) {
            targets[t] = target;
        }
        arcs += (long) to.size * atoms(t + 1);
    }
}

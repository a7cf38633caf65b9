package org.perimor.core.linalg.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.core.linalg.internal.SparseMatrix;

/**
 * An order of elimination with little fill: always take the variable that seems to have the fewest neighbours.
 *
 * <p>The graph is a set of cliques. Eliminating a variable joins its cliques into one, so the graph never grows, and
 * variables that lie in the same cliques go on as one. Cost: about linear in the nonzeros. Source: the approximate
 * degree of Amestoy, Davis and Duff (1996).
 */
final class MinimumDegree {
    private static final int[] ABSORBED = {};

    private final int[][] members;
    private final int[] cliqueWeight;
    private final int[] outsideWeight;
    private final int[] cliqueSeen;
    private int cliqueCount;

    /** For each variable its cliques, in rising order. */
    private final int[][] cliquesOf;

    /** For each variable the number that it stands for, or 0 once it has left the graph. */
    private final int[] weight;

    private final int[] degree;
    private final int[] variableSeen;
    private final int[] nextMerged;
    private final int[] lastMerged;
    private final PriorityQueue<Long> queue = new PriorityQueue<>();
    private final IntStream.Builder order = IntStream.builder();
    private double fill;

    /** The variables in their order, and about how many nonzeros a triangular factor then has. */
    record Ordering(int[] order, double fill) {}

    /** Orders the graph of {@code A + A'}, which suits pivots on the diagonal. */
    static Ordering forDiagonalPivots(SparseMatrix a) {
        var edges = new ArrayList<int[]>();
        a.forEach((row, column, value) -> {
            if (row < column || (row > column && a.csc().nz_index(column, row) < 0)) {
                edges.add(new int[] {row, column});
            }
        });
        return of(a.columns(), edges);
    }

    /** Orders the graph of {@code A' A}, which holds the fill of any row pivots. */
    static Ordering forAnyPivots(SparseMatrix a) {
        DMatrixSparseCSC rows = a.transposed().csc();
        return of(
                a.columns(),
                IntStream.range(0, a.rows())
                        .mapToObj(row -> Arrays.copyOfRange(rows.nz_rows, rows.col_idx[row], rows.col_idx[row + 1]))
                        .filter(clique -> clique.length <= crowd(a.columns()))
                        .toList());
    }

    /** Returns for each variable its place in an order. */
    static int[] places(int[] order) {
        var places = new int[order.length];
        IntStream.range(0, order.length).forEach(place -> places[order[place]] = place);
        return places;
    }

    /** A variable or a clique with more links than this would make the work quadratic, and is left to the end. */
    private static int crowd(int variables) {
        return (int) (10 * Math.sqrt(variables));
    }

    private static Ordering of(int variables, List<int[]> cliques) {
        var graph = new MinimumDegree(variables, cliques);
        int[] crowded =
                IntStream.range(0, variables).filter(v -> graph.weight[v] == 0).toArray();
        graph.eliminateAll();
        return new Ordering(
                IntStream.concat(graph.order.build(), Arrays.stream(crowded)).toArray(),
                graph.fill + (double) crowded.length * variables);
    }

    private MinimumDegree(int variables, List<int[]> cliques) {
        cliqueCount = cliques.size();
        members = Arrays.copyOf(cliques.toArray(int[][]::new), cliqueCount + variables);
        cliqueWeight = new int[members.length];
        outsideWeight = new int[members.length];
        cliqueSeen = new int[members.length];
        cliquesOf = invert(variables, cliques);
        weight = Arrays.stream(cliquesOf)
                .mapToInt(own -> own.length > crowd(variables) ? 0 : 1)
                .toArray();
        degree = new int[variables];
        variableSeen = new int[variables];
        nextMerged = IntStream.range(0, variables).map(v -> -1).toArray();
        lastMerged = IntStream.range(0, variables).toArray();
        for (int clique = 0; clique < cliqueCount; clique++) {
            cliqueWeight[clique] = weightOf(members[clique]);
            for (int v : members[clique]) {
                degree[v] += cliqueWeight[clique] - weight[v];
            }
        }
    }

    private static int[][] invert(int variables, List<int[]> cliques) {
        var counts = new int[variables];
        cliques.forEach(clique -> Arrays.stream(clique).forEach(v -> counts[v]++));
        int[][] lists = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int clique = cliques.size() - 1; clique >= 0; clique--) {
            for (int v : cliques.get(clique)) {
                lists[v][--counts[v]] = clique;
            }
        }
        return lists;
    }

    private void eliminateAll() {
        IntStream.range(0, weight.length).forEach(this::enqueue);
        while (!queue.isEmpty()) {
            long entry = queue.remove();
            int v = (int) entry;
            if (weight[v] > 0 && entry >> Integer.SIZE == degree[v]) {
                eliminate(v);
            }
        }
    }

    private void enqueue(int v) {
        queue.add((long) degree[v] << Integer.SIZE | v);
    }

    private void eliminate(int pivot) {
        int eliminated = weight[pivot];
        weight[pivot] = 0;
        for (int v = pivot; v >= 0; v = nextMerged[v]) {
            order.add(v);
        }
        int joined = join(pivot);
        fill += eliminated * (cliqueWeight[joined] + 0.5 * (eliminated + 1));
        weighOutside(joined);
        var byCliques = new HashMap<Integer, Integer>();
        for (int v : members[joined]) {
            relink(v, joined);
            Integer twin = byCliques.putIfAbsent(Arrays.hashCode(cliquesOf[v]), v);
            if (twin != null && Arrays.equals(cliquesOf[twin], cliquesOf[v])) {
                merge(twin, v);
            }
        }
        for (int v : members[joined]) {
            if (weight[v] > 0) {
                degree[v] += cliqueWeight[joined] - weight[v];
                enqueue(v);
            }
        }
    }

    /** Replaces the pivot's cliques by their union, and returns that. */
    private int join(int pivot) {
        int joined = cliqueCount++;
        IntStream.Builder union = IntStream.builder();
        for (int clique : cliquesOf[pivot]) {
            for (int v : members[clique]) {
                if (weight[v] > 0 && variableSeen[v] != cliqueCount) {
                    variableSeen[v] = cliqueCount;
                    union.add(v);
                }
            }
            members[clique] = ABSORBED;
        }
        members[joined] = union.build().toArray();
        cliqueWeight[joined] = weightOf(members[joined]);
        return joined;
    }

    /** Finds how much of each clique that meets the new one lies outside it. */
    private void weighOutside(int joined) {
        for (int v : members[joined]) {
            for (int clique : cliquesOf[v]) {
                if (cliqueSeen[clique] != cliqueCount) {
                    cliqueSeen[clique] = cliqueCount;
                    outsideWeight[clique] = cliqueWeight[clique];
                }
                outsideWeight[clique] -= weight[v];
            }
        }
    }

    /** Puts the new clique in place of those that it contains, and sets the degree to the weight outside it. */
    private void relink(int v, int joined) {
        int[] own = cliquesOf[v];
        int kept = 0;
        degree[v] = 0;
        for (int clique : own) {
            if (members[clique].length > 0 && outsideWeight[clique] > 0) {
                own[kept++] = clique;
                degree[v] += outsideWeight[clique];
            }
        }
        cliquesOf[v] = Arrays.copyOf(own, kept + 1);
        cliquesOf[v][kept] = joined;
    }

    private void merge(int into, int v) {
        weight[into] += weight[v];
        weight[v] = 0;
        nextMerged[lastMerged[into]] = v;
        lastMerged[into] = lastMerged[v];
    }

    private int weightOf(int[] variables) {
        int sum = 0;
        for (int v : variables) {
            sum += weight[v];
        }
        return sum;
    }
}

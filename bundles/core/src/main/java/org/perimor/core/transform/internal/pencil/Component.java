package org.perimor.core.transform.internal.pencil;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;

/**
 * Equations and states that no entry of {@code E} or {@code A} couples with the rest of a model. Each is split on its
 * own scale, so that the two halves of a difference, or the two parts of a reduced model, do not drown each other.
 *
 * @param equations the numbers of its equations at each step
 * @param states the numbers of its states at each step
 */
record Component(List<int[]> equations, List<int[]> states) {
    /**
     * Returns the components of a period. Single states with a nonzero {@code E} have nothing of their own to measure
     * that against, so they stay together; in discrete time, which has one time scale, with the largest component.
     */
    static List<Component> of(List<DescriptorStep> steps, boolean isContinuous) {
        var graph = new Graph(steps);
        graph.gatherSingleStates(!isContinuous);
        return graph.components();
    }

    List<DescriptorStep> select(List<DescriptorStep> steps) {
        return IntStream.range(0, steps.size())
                .mapToObj(
                        k -> steps.get(k).selected(equations.get(k), states.get(k), states.get((k + 1) % steps.size())))
                .toList();
    }

    /** Returns the parts of this component with maps that fit the whole model. */
    WeierstrassForm embed(WeierstrassForm parts, List<DescriptorStep> whole) {
        return parts.map((k, block) -> block.withMaps(
                spreadRows(
                                block.left().transposed(),
                                equations.get(k),
                                whole.get(k).equations())
                        .transposed(),
                spreadRows(block.right(), states.get(k), whole.get(k).states())));
    }

    private static Matrix spreadRows(Matrix matrix, int[] places, int rows) {
        return Matrix.of(rows, matrix.columns(), (i, j) -> {
            int source = Arrays.binarySearch(places, i);
            return source < 0 ? 0 : matrix.get(source, j);
        });
    }

    /** Disjoint sets of the states and equations, numbered step by step with the states first. */
    private static final class Graph {
        private final List<DescriptorStep> steps;
        private final int[] starts;
        private final int[] parents;
        private final BitSet differential = new BitSet();

        Graph(List<DescriptorStep> steps) {
            this.steps = steps;
            starts = new int[steps.size() + 1];
            for (int k = 0; k < steps.size(); k++) {
                starts[k + 1] = starts[k] + steps.get(k).states() + steps.get(k).equations();
            }
            parents = IntStream.range(0, starts[steps.size()]).toArray();
            for (int k = 0; k < steps.size(); k++) {
                link(steps.get(k).a(), firstEquation(k), starts[k]);
                int first = firstEquation(k);
                link(steps.get(k).e(), first, starts[(k + 1) % steps.size()]).stream()
                        .forEach(i -> differential.set(first + i));
            }
        }

        private int firstEquation(int k) {
            return starts[k] + steps.get(k).states();
        }

        /** Joins the row and the column of every nonzero entry, and returns the rows that have one. */
        private BitSet link(Matrix matrix, int firstRow, int firstColumn) {
            var rows = new BitSet();
            for (int j = 0; j < matrix.columns(); j++) {
                for (int i = 0; i < matrix.rows(); i++) {
                    if (matrix.get(i, j) != 0) {
                        parents[root(firstRow + i)] = root(firstColumn + j);
                        rows.set(i);
                    }
                }
            }
            return rows;
        }

        private int root(int node) {
            int at = node;
            while (parents[at] != at) {
                parents[at] = parents[parents[at]];
                at = parents[at];
            }
            return at;
        }

        void gatherSingleStates(boolean intoLargest) {
            var sizes = new int[parents.length];
            IntStream.range(0, parents.length).forEach(node -> sizes[root(node)]++);
            int[] singles = differential.stream()
                    .filter(node -> sizes[root(node)] <= 2 * steps.size())
                    .toArray();
            if (singles.length > 0) {
                int home = intoLargest ? largest(sizes) : singles[0];
                Arrays.stream(singles).forEach(node -> parents[root(node)] = root(home));
            }
        }

        private static int largest(int[] sizes) {
            return IntStream.range(0, sizes.length).reduce(0, (best, node) -> sizes[node] > sizes[best] ? node : best);
        }

        List<Component> components() {
            return IntStream.range(0, parents.length)
                    .filter(node -> parents[node] == node)
                    .mapToObj(root -> new Component(
                            members(root, this::firstEquation, DescriptorStep::equations),
                            members(root, k -> starts[k], DescriptorStep::states)))
                    .toList();
        }

        private List<int[]> members(int root, IntUnaryOperator first, ToIntFunction<DescriptorStep> count) {
            return IntStream.range(0, steps.size())
                    .mapToObj(k -> IntStream.range(0, count.applyAsInt(steps.get(k)))
                            .filter(i -> root(first.applyAsInt(k) + i) == root)
                            .toArray())
                    .toList();
        }
    }
}

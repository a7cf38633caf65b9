package org.perimor.core.transform.internal.pencil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.PivotedTriangle;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;

/**
 * Orthogonal {@code Z_k} and {@code Q_k} that set the infinite part of a periodic pencil apart:
 *
 * <pre>    Z_k E_k Q_{k+1} = [Ef  *; 0  Eb]        Z_k A_k Q_k = [Af  *; 0  Ab]</pre>
 *
 * <p>{@code Ef} and {@code Ab} are square and nonsingular, and the product of the {@code Ab^-1 Eb} is nilpotent.
 *
 * <p>Method: the equations in which {@code E_k} vanishes constrain the state of step k. Both are deflated, which takes
 * columns from {@code E_{k-1}}, and the next level looks there. Cost: O(n^3) for each step that a level touches.
 */
final class Staircase {
    private static final double FIRST_NOISE = 8 * Matrix.EPSILON;

    private final PeriodicPencil pencil;
    private final double tolerance;
    private final List<Stair> stairs;
    private final List<Note> doubts = new ArrayList<>();
    private int depth;

    /** One step. Its leading {@code equations} and {@code states} are not deflated, and in the end are finite. */
    static final class Stair {
        Matrix e;
        Matrix a;
        Matrix left;
        Matrix right;
        int equations;
        int states;
        private final double sizeOfE;
        private final double sizeOfA;
        private double noise = FIRST_NOISE;

        private Stair(Matrix e, Matrix a, double leastSize) {
            this.e = e;
            this.a = a;
            equations = a.rows();
            states = a.columns();
            left = Matrix.identity(equations);
            right = Matrix.identity(states);
            sizeOfE = Arrays.stream(e.columnNorms()).reduce(leastSize, Math::max);
            sizeOfA = Arrays.stream(a.columnNorms()).reduce(leastSize, Math::max);
        }
    }

    /** Equations just below the active ones of a step, in which {@code E} has vanished. */
    private record Constraints(int step, int count, double noise) {}

    private Staircase(PeriodicPencil pencil, double tolerance, double leastSize) {
        this.pencil = pencil;
        this.tolerance = tolerance;
        stairs = IntStream.range(0, pencil.period())
                .mapToObj(k -> new Stair(pencil.e().get(k), pencil.a().get(k), leastSize))
                .toList();
    }

    /**
     * Returns the staircase form, or nothing if the pencil is singular.
     *
     * @param tolerance for singular values, relative to the longest column of their matrix
     * @param leastSize stands in for that length where it is larger
     */
    static Optional<Staircase> of(PeriodicPencil pencil, double tolerance, double leastSize, Progress progress) {
        var staircase = new Staircase(pencil, tolerance, Math.max(leastSize, Double.MIN_NORMAL));
        return staircase.descend(progress) ? Optional.of(staircase) : Optional.empty();
    }

    Stair step(int k) {
        return stairs.get(k);
    }

    /** Returns the number of levels, which is the length in steps of the longest chain at infinity. */
    int depth() {
        return depth;
    }

    /** Returns a warning of the first rank that was too close to call, if there was one. */
    List<Note> doubts() {
        return doubts;
    }

    private boolean descend(Progress progress) {
        List<Integer> changed = IntStream.range(0, stairs.size()).boxed().toList();
        while (true) {
            var level = new ArrayList<Constraints>();
            for (int k : changed) {
                progress.report("Splitting off the infinite part", Double.NaN);
                findConstraints(k).ifPresent(level::add);
            }
            if (level.isEmpty()) {
                return IntStream.range(0, stairs.size())
                        .allMatch(k -> step(k).equations == step(pencil.next(k)).states);
            }
            for (Constraints constraints : level) {
                progress.checkCancelled();
                if (!deflate(constraints)) {
                    return false;
                }
            }
            depth++;
            changed = level.stream().map(found -> pencil.previous(found.step)).toList();
        }
    }

    /** Compresses the rows of the active part of {@code E_k}. */
    private Optional<Constraints> findConstraints(int k) {
        Stair stair = step(k);
        Matrix active = stair.e.block(0, stair.equations, 0, step(pencil.next(k)).states);
        RankDecision decision = decide(active, stair.sizeOfE, stair.noise, "E", k);
        int count = stair.equations - decision.rank();
        if (count == 0) {
            return Optional.empty();
        }
        Matrix rotation = rangeFirst(active, decision.rank(), decision.threshold() * stair.sizeOfE);
        stair.e = rotateRows(stair.e, rotation);
        stair.a = rotateRows(stair.a, rotation);
        stair.left = rotateRows(stair.left, rotation);
        stair.equations = decision.rank();
        Matrix.zeros(count, active.columns()).copyInto(stair.e, stair.equations, 0);
        return Optional.of(new Constraints(k, count, Math.max(stair.noise, FIRST_NOISE / decision.kept())));
    }

    /** Compresses the columns of the constraints into the last active states. They must be independent. */
    private boolean deflate(Constraints constraints) {
        int k = constraints.step;
        Stair stair = step(k);
        Matrix rows = stair.a.block(stair.equations, stair.equations + constraints.count, 0, stair.states);
        RankDecision decision = decide(rows, stair.sizeOfA, constraints.noise, "the constraints", k);
        if (decision.rank() < constraints.count) {
            return false;
        }
        Matrix basis = gradedBasis(rows.transposed(), constraints.count);
        Matrix rotation =
                basis.columnRange(constraints.count, stair.states).beside(basis.columnRange(0, constraints.count));
        Stair before = step(pencil.previous(k));
        before.e = rotateColumns(before.e, rotation);
        before.noise = Math.max(before.noise, constraints.noise / Math.min(1, decision.kept()));
        stair.a = rotateColumns(stair.a, rotation);
        stair.right = rotateColumns(stair.right, rotation);
        stair.states -= constraints.count;
        Matrix.zeros(constraints.count, stair.states).copyInto(stair.a, stair.equations, 0);
        return true;
    }

    private RankDecision decide(Matrix matrix, double size, double noise, String name, int k) {
        double[] values =
                Arrays.stream(Svd.valuesOf(matrix)).map(value -> value / size).toArray();
        RankDecision decision = RankDecision.of(values, tolerance, noise);
        if (decision.isClose() && doubts.isEmpty()) {
            doubts.add(decision.warning(name, k));
        }
        return decision;
    }

    /** Returns an orthogonal matrix whose leading columns span the range of a matrix of known rank. */
    private static Matrix rangeFirst(Matrix matrix, int rank, double threshold) {
        Matrix basis = gradedBasis(matrix, rank);
        double missed =
                basis.columnRange(rank, matrix.rows()).transposeTimes(matrix).maxAbs();
        return missed <= threshold ? basis : Svd.full(matrix).u();
    }

    /**
     * Returns the {@code Q} of the leading pivot columns. With the rows sorted by length, Householder's errors are
     * small in each row, and zero rows stay exact. The singular vectors would smear both, and lose a circuit's gap.
     */
    private static Matrix gradedBasis(Matrix matrix, int rank) {
        double[] lengths = matrix.transposed().columnNorms();
        int[] order = IntStream.range(0, lengths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -lengths[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        var places = new int[order.length];
        IntStream.range(0, order.length).forEach(i -> places[order[i]] = i);
        int[] pivots = PivotedTriangle.of(matrix).pivots();
        Matrix q = Qr.full(Matrix.of(order.length, rank, (i, j) -> matrix.get(order[i], pivots[j])))
                .q();
        return Matrix.of(order.length, order.length, (i, j) -> q.get(places[i], j));
    }

    private static Matrix rotateRows(Matrix matrix, Matrix rotation) {
        Matrix result = matrix.copy();
        rotation.transposeTimes(matrix.rowRange(0, rotation.rows())).copyInto(result, 0, 0);
        return result;
    }

    private static Matrix rotateColumns(Matrix matrix, Matrix rotation) {
        Matrix result = matrix.copy();
        matrix.columnRange(0, rotation.rows()).times(rotation).copyInto(result, 0, 0);
        return result;
    }
}

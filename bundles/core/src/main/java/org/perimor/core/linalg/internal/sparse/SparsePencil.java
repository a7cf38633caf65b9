package org.perimor.core.linalg.internal.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.SparseMatrix;

/**
 * Factors {@code A - s E} for many shifts {@code s}, in an order of elimination that is found once.
 *
 * <p>EJML takes the largest entry of a column as its pivot. Where the diagonal dominates, the rows are scaled to keep
 * it so, and the order is that for diagonal pivots. Otherwise the order allows for any pivots, at about twice the fill.
 */
public final class SparsePencil {
    /**
     * Doubles for each nonzero of one triangle: two triangles with their indices, in arrays that double as they grow.
     */
    private static final double DOUBLES_PER_FILL = 6;

    private final SparseMatrix a;
    private final SparseMatrix e;
    private final Map<Boolean, MinimumDegree.Ordering> orderings = new ConcurrentHashMap<>();

    private record Plan(double[] rowScales, int[] order) {}

    public SparsePencil(SparseMatrix a, SparseMatrix e) {
        this.a = a;
        this.e = e;
    }

    public SparseMatrix a() {
        return a;
    }

    public SparseMatrix e() {
        return e;
    }

    /** Factors {@code A - shift E}, or returns nothing if the shift is an eigenvalue to working precision. */
    public Optional<SparseLu> factor(double shift) {
        SparseMatrix shifted = a.plus(-shift, e);
        Plan plan = plan(shifted.map((i, j, value) -> Math.abs(value)), 1);
        return SparseLu.of(shifted, plan.rowScales(), plan.order());
    }

    /**
     * Factors {@code A - (real + i imaginary) E} in its real form, whose vectors have their real part above their
     * imaginary part. A transposed solve with it is one with the conjugate transpose.
     */
    public Optional<SparseLu> factor(double real, double imaginary) {
        int n = a.rows();
        SparseMatrix shifted = a.plus(-real, e);
        Plan plan = plan(shifted.map((i, j, value) -> Math.hypot(value, imaginary * e.get(i, j))), 4);
        SparseMatrix realForm = shifted.above(e.map((i, j, value) -> -imaginary * value))
                .beside(e.map((i, j, value) -> imaginary * value).above(shifted));
        return SparseLu.of(
                realForm,
                IntStream.range(0, 2 * n)
                        .mapToDouble(i -> plan.rowScales()[i % n])
                        .toArray(),
                Arrays.stream(plan.order()).flatMap(i -> IntStream.of(i, n + i)).toArray());
    }

    private Plan plan(SparseMatrix moduli, int realsPerEntry) {
        double[] roots = IntStream.range(0, moduli.rows())
                .mapToDouble(i -> Math.sqrt(moduli.get(i, i)))
                .toArray();
        var largest = new double[moduli.rows()];
        var outweighed = new BitSet();
        moduli.forEach((i, j, value) -> {
            largest[i] = Math.max(largest[i], value);
            if (i != j && value > roots[i] * roots[j]) {
                outweighed.set(j);
            }
        });
        boolean isDominant = outweighed.isEmpty() && Arrays.stream(roots).allMatch(root -> root > 0);
        MinimumDegree.Ordering ordering = orderings.computeIfAbsent(
                isDominant, key -> key ? MinimumDegree.forDiagonalPivots(moduli) : MinimumDegree.forAnyPivots(moduli));
        Memory.require(DOUBLES_PER_FILL * realsPerEntry * ordering.fill(), "The sparse factorisation", "");
        return new Plan(
                Arrays.stream(isDominant ? roots : largest)
                        .map(size -> 1 / size)
                        .toArray(),
                ordering.order());
    }
}

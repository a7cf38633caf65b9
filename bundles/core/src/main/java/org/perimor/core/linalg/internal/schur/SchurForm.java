package org.perimor.core.linalg.internal.schur;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Backends;
import org.perimor.core.linalg.internal.Hessenberg;
import org.perimor.core.linalg.internal.Matrix;

/**
 * The extended periodic real Schur form {@code T_k = Z_{k+1}' A_k Z_k}. The factors are zero below the diagonal, except
 * in the 2-by-2 block of a complex pair.
 *
 * @param multipliers the core multipliers, one for each of the leading diagonal places that all steps have
 */
public record SchurForm(List<Matrix> factors, List<Matrix> bases, List<Multiplier> multipliers) {
    /** Returns the form whose last factor holds the 2-by-2 blocks. */
    public static SchurForm of(List<Matrix> factors, Progress progress) {
        FactorCheck.requireCycle(factors);
        Matrix only = factors.get(0);
        Optional<Hessenberg> split =
                factors.size() == 1 && !only.isEmpty() ? Backends.current().schur(only) : Optional.empty();
        Cycle cycle = split.map(form -> new Cycle(List.of(form.h()), new boolean[1], List.of(form.q())))
                .orElseGet(() -> HessenbergReduction.withBases(factors, progress));
        return finish(factors, cycle, progress);
    }

    /** Splits what is left to split of a Hessenberg-triangular cycle of the given factors. */
    static SchurForm finish(List<Matrix> factors, Cycle cycle, Progress progress) {
        List<Multiplier> multipliers = QrIteration.run(cycle, progress);
        CondensedForm form = CondensedForm.of(factors, cycle, progress);
        return new SchurForm(form.factors(), form.bases(), multipliers);
    }

    public int period() {
        return factors.size();
    }

    /** Returns the size of the diagonal block that starts at a place, which may lie beyond the core. */
    public int blockSize(int first) {
        return first < multipliers.size() && !multipliers.get(first).isReal() ? 2 : 1;
    }

    /** Returns whether all factors are square. */
    public boolean isSquare() {
        return bases.stream().allMatch(basis -> basis.rows() == multipliers.size());
    }

    /**
     * Returns the form of the square factors {@code A_{K-1}', ..., A_0'}, whose space {@code j} is space {@code K - j}
     * of this one. Its first factor holds the 2-by-2 blocks.
     */
    public SchurForm transposed() {
        int size = multipliers.size();
        return new SchurForm(
                IntStream.range(0, period())
                        .mapToObj(j -> HessenbergReduction.reversed(
                                factors.get(period() - 1 - j).transposed()))
                        .toList(),
                IntStream.range(0, period())
                        .mapToObj(j -> bases.get((period() - j) % period()))
                        .map(basis -> Matrix.of(size, size, (i, j) -> basis.get(i, size - 1 - j)))
                        .toList(),
                IntStream.range(0, size)
                        .mapToObj(i -> multipliers.get(size - 1 - i))
                        .toList());
    }
}

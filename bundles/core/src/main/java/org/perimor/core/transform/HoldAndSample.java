package org.perimor.core.transform;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/** The steps of a {@link Multirate} model. Times at which the same channels act share their matrices. */
final class HoldAndSample {
    private final StoredModel base;
    private final int[] inputRates;
    private final int[] outputRates;
    private final Map<Pattern, StoredStep> made = new HashMap<>();
    private double entries;

    private record Pattern(int step, BitSet inputs, BitSet outputs) {}

    HoldAndSample(StoredModel base, int[] inputRates, int[] outputRates) {
        this.base = base;
        this.inputRates = inputRates;
        this.outputRates = outputRates;
    }

    StoredStep at(int time) {
        return made.computeIfAbsent(
                new Pattern(base.stepAt(time), acting(inputRates, time), acting(outputRates, time)), this::make);
    }

    private static BitSet acting(int[] rates, int time) {
        var acting = new BitSet();
        for (int channel = 0; channel < rates.length; channel++) {
            acting.set(channel, time % rates[channel] == 0);
        }
        return acting;
    }

    private StoredStep make(Pattern pattern) {
        StoredStep step = base.step(pattern.step());
        SparseMatrix b = SparseMatrix.of(step.b());
        SparseMatrix fresh = selector(inputRates.length, pattern.inputs()::get);
        SparseMatrix kept =
                selector(inputRates.length, input -> !pattern.inputs().get(input));
        SparseMatrix sampled = selector(outputRates.length, pattern.outputs()::get);
        SparseMatrix d = sampled.times(SparseMatrix.of(step.d()));
        Operator a = like(
                step.a(),
                SparseMatrix.of(step.a())
                        .above(SparseMatrix.zeros(kept.rows(), step.a().columns()))
                        .beside(b.times(kept).above(kept)));
        Operator e = step.e();
        return new StoredStep(
                a,
                like(step.b(), b.times(fresh).above(fresh)),
                like(step.c(), sampled.times(SparseMatrix.of(step.c())).beside(d.times(kept))),
                like(step.d(), d.times(fresh)),
                e == null
                        ? null
                        : like(e, SparseMatrix.blockDiagonal(SparseMatrix.of(e), SparseMatrix.identity(kept.rows()))));
    }

    private static SparseMatrix selector(int size, IntPredicate isChosen) {
        return SparseMatrix.diagonal(IntStream.range(0, size)
                .mapToDouble(channel -> isChosen.test(channel) ? 1 : 0)
                .toArray());
    }

    /** Returns the matrix in the form of the one that it replaces. */
    private Operator like(Operator original, SparseMatrix matrix) {
        boolean isSparse = original instanceof SparseMatrix;
        entries += isSparse ? 1.5 * matrix.nonzeros() + matrix.columns() : (double) matrix.rows() * matrix.columns();
        Memory.require(2 * entries, "The multirate model", "Rates with more factors in common need less.");
        return isSparse ? matrix : matrix.dense();
    }
}

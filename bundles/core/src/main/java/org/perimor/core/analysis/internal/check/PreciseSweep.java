package org.perimor.core.analysis.internal.check;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Sweep;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.precise.PreciseMatrix;
import org.perimor.core.linalg.internal.sparse.SparseLu;
import org.perimor.core.model.internal.StoredStep;

/** Runs steps as they are stored, with 32 digits. Signals have the channels of all steps in one column. */
record PreciseSweep(List<StoredStep> steps, List<UnaryOperator<Matrix>> solvesWithE) {
    private static final int MOST_REFINEMENTS = 8;

    /** The state after the last step, and the outputs of all steps. */
    record Swept(PreciseMatrix state, Matrix outputs) {}

    /** Returns nothing if an {@code E} is singular. */
    static Optional<PreciseSweep> of(List<StoredStep> steps) {
        var known = new IdentityHashMap<Operator, Optional<UnaryOperator<Matrix>>>();
        var solves = new ArrayList<UnaryOperator<Matrix>>();
        for (StoredStep step : steps) {
            Operator e = step.e();
            Optional<UnaryOperator<Matrix>> solve =
                    e == null ? Optional.of(x -> x) : known.computeIfAbsent(e, PreciseSweep::solver);
            if (solve.isEmpty()) {
                return Optional.empty();
            }
            solves.add(solve.get());
        }
        return Optional.of(new PreciseSweep(steps, solves));
    }

    private static Optional<UnaryOperator<Matrix>> solver(Operator e) {
        if (e instanceof Matrix dense && e.rows() == e.columns()) {
            Lu lu = Lu.of(dense);
            if (dense.isEmpty() || lu.reciprocalCondition() > Matrix.ROOT_EPSILON) {
                return Optional.of(lu::solve);
            }
        }
        return SparseLu.of(SparseMatrix.of(e)).map(lu -> lu::solve);
    }

    int order() {
        return steps.get(0).a().columns();
    }

    int inputs() {
        return steps.stream().mapToInt(step -> step.b().columns()).sum();
    }

    Swept run(PreciseMatrix start, Matrix inputs, Progress progress) {
        var outputs = new ArrayList<Matrix>();
        PreciseMatrix x = start;
        for (int k = 0, row = 0; k < steps.size(); row += steps.get(k++).b().columns()) {
            progress.checkCancelled();
            StoredStep step = steps.get(k);
            PreciseMatrix u =
                    PreciseMatrix.of(inputs.rowRange(row, row + step.b().columns()));
            outputs.add(PreciseMatrix.product(step.c(), x)
                    .plus(PreciseMatrix.product(step.d(), u))
                    .rounded());
            x = solvedWithE(k, PreciseMatrix.product(step.a(), x).plus(PreciseMatrix.product(step.b(), u)));
        }
        return new Swept(x, Matrix.above(outputs));
    }

    private PreciseMatrix solvedWithE(int k, PreciseMatrix b) {
        Operator e = steps.get(k).e();
        if (e == null) {
            return b;
        }
        Matrix first = solvesWithE.get(k).apply(b.rounded());
        PreciseMatrix x = PreciseMatrix.of(first);
        Matrix correction = first;
        for (int i = 0; i < MOST_REFINEMENTS && correction.norm() > Matrix.EPSILON * first.norm(); i++) {
            correction = solvesWithE
                    .get(k)
                    .apply(b.plus(-1, PreciseMatrix.product(e, x)).rounded());
            x = x.plus(PreciseMatrix.of(correction));
        }
        return x;
    }

    /** Runs the steps in plain doubles, which is enough for a first guess and for a small correction. */
    Sweep.Swept roughly(Matrix start, Matrix inputs, Progress progress) {
        var outputs = new ArrayList<Matrix>();
        Matrix x = start;
        for (int k = 0, row = 0; k < steps.size(); row += steps.get(k++).b().columns()) {
            progress.checkCancelled();
            StoredStep step = steps.get(k);
            Matrix u = inputs.rowRange(row, row + step.b().columns());
            outputs.add(step.c().times(x).plus(step.d().times(u)));
            x = solvesWithE.get(k).apply(step.a().times(x).plus(step.b().times(u)));
        }
        return new Sweep.Swept(x, Matrix.above(outputs));
    }
}

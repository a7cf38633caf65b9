package org.perimor.core.analysis.internal.sparse;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.Settings;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/** Estimates of the norms of a large stable model. Each is computed when it is first asked for. */
public final class SparseNorms {
    private final SparseSystem system;
    private final double radius;
    private final Work work;
    private @Nullable LowRankGramians gramians;

    private SparseNorms(StoredModel model, Work work) {
        this.work = work;
        system = SparseSystem.of(model, work);
        system.requireFewChannels();
        radius = SparseSpectrum.dominant(system, work).requireNotUnstable().radius();
    }

    /** Takes a model in discrete time or a time-invariant one, and refuses an unstable one. */
    public static SparseNorms of(StoredModel model, Work work) {
        return new SparseNorms(model, work);
    }

    /** Does the same for the difference of two models with the same transient, period and channels. */
    public static SparseNorms ofDifference(StoredModel first, StoredModel second, Work work) {
        return of(difference(first, second), work);
    }

    /** Returns the difference as one sparse model, with the first one's states first. */
    public static StoredModel difference(StoredModel first, StoredModel second) {
        return first.withSteps(IntStream.range(0, first.steps())
                .mapToObj(k -> difference(first.step(k), second.step(k)))
                .toList());
    }

    private static StoredStep difference(StoredStep first, StoredStep second) {
        return new StoredStep(
                diagonal(first.a(), second.a()),
                SparseMatrix.of(first.b()).above(SparseMatrix.of(second.b())),
                SparseMatrix.of(first.c()).beside(SparseMatrix.of(second.c()).map((i, j, value) -> -value)),
                SparseMatrix.of(first.d()).plus(-1, SparseMatrix.of(second.d())),
                first.e() == null && second.e() == null ? null : diagonal(e(first), e(second)));
    }

    private static Operator e(StoredStep step) {
        return Objects.requireNonNullElseGet(
                step.e(), () -> SparseMatrix.identity(step.a().rows()));
    }

    private static SparseMatrix diagonal(Operator first, Operator second) {
        return SparseMatrix.blockDiagonal(SparseMatrix.of(first), SparseMatrix.of(second));
    }

    public double induced() {
        return new SparseGain(system, radius).norm(work);
    }

    /** Returns the root mean square over the period, or over a finite horizon. */
    public double h2() {
        StoredModel model = system.model();
        if (system.isContinuous() && system.d(0).dense().norm() > 0) {
            return Double.POSITIVE_INFINITY;
        }
        int first = model.period() == 0 ? 0 : model.transientSteps();
        List<Matrix> factors = gramians().balancing().factors().observability();
        double total = IntStream.range(first, model.steps())
                .mapToDouble(k -> Math.hypot(
                        k + 1 == model.steps() && model.period() == 0
                                ? 0
                                : factors.get(model.stepAt(k + 1L))
                                        .times(system.b(k))
                                        .norm(),
                        system.d(k).dense().norm()))
                .reduce(0, Math::hypot);
        return total / Math.sqrt(model.steps() - first);
    }

    /** Returns the largest value, or NaN if a period follows a transient, since the values are then raised ones. */
    public double hankel() {
        StoredModel model = system.model();
        return model.transientSteps() > 0 && model.period() > 0
                ? Double.NaN
                : gramians().largest();
    }

    private LowRankGramians gramians() {
        if (gramians == null) {
            gramians = LowRankGramians.of(system, radius, Settings.DEFAULT, work);
        }
        return gramians;
    }
}

package org.perimor.core.analysis.internal.sparse;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.SolverSettings;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.StoredModel;

/**
 * Estimates of the norms of a large stable model.
 *
 * @param h2 the root mean square over the period, or over a finite horizon
 * @param hankel NaN if it was not found for every step
 */
public record SparseNorms(Peak induced, double h2, double hankel) {
    /** Takes a model in discrete time or a time-invariant one, and refuses an unstable one. */
    public static SparseNorms of(StoredModel model, double margin, Work work) {
        SparseSystem system = SparseSystem.of(model, work).requireFewChannels();
        SparseSpectrum spectrum = SparseSpectrum.dominant(system, margin, work).requireNotUnstable();
        var gain = new SparseGain(system, spectrum);
        Optional<ImpulseResponse> impulses = gain.impulses(work);
        if (impulses.isPresent()) {
            return new SparseNorms(
                    gain.norm(work),
                    impulses.get().energy() / Math.sqrt(model.period()),
                    model.steps() == 1 ? impulses.get().hankelNorm(work) : Double.NaN);
        }
        LowRankGramians gramians =
                LowRankGramians.of(system, spectrum.radius(), spectrum.settings(SolverSettings.DEFAULT), work);
        // After a transient the values of the period are raised ones.
        boolean isRaised = model.transientSteps() > 0 && model.period() > 0;
        return new SparseNorms(
                gain.norm(work),
                h2(system, gramians.balancing().factors().observability()),
                isRaised ? Double.NaN : gramians.largest());
    }

    private static double h2(SparseSystem system, List<Matrix> observability) {
        StoredModel model = system.model();
        if (system.isContinuous() && system.d(0).dense().norm() > 0) {
            return Double.POSITIVE_INFINITY;
        }
        int first = model.period() == 0 ? 0 : model.transientSteps();
        double total = IntStream.range(first, model.steps())
                .mapToDouble(k -> Math.hypot(
                        k + 1 == model.steps() && model.period() == 0
                                ? 0
                                : observability
                                        .get(model.stepAt(k + 1L))
                                        .times(system.b(k))
                                        .norm(),
                        system.d(k).dense().norm()))
                .reduce(0, Math::hypot);
        return total / Math.sqrt(model.steps() - first);
    }
}

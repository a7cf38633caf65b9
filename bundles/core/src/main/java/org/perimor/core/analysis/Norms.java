package org.perimor.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Route;
import org.perimor.core.analysis.internal.check.Check;
import org.perimor.core.analysis.internal.norm.HankelNorm;
import org.perimor.core.analysis.internal.norm.MeanSquares;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.analysis.internal.parts.Parts;
import org.perimor.core.analysis.internal.sparse.SparseGain;
import org.perimor.core.analysis.internal.sparse.SparseNorms;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.Difference;

/**
 * The norms of a model, or of the difference of two. An unstable model has none: it gets those of its stable part, and
 * a warning. The options are {@link Overview#OPTIONS}.
 */
public final class Norms {
    private final double induced;
    private final OptionalDouble peakFrequency;
    private final double h2;
    private final double hankel;
    private final boolean isEstimate;
    private final List<Note> notes;

    private Norms(Model model, Peak peak, double h2, double hankel, boolean isEstimate, Work work) {
        this.induced = peak.norm();
        this.peakFrequency = peak.cycles(model);
        this.h2 = h2;
        this.hankel = hankel;
        this.isEstimate = isEstimate;
        if (hankel > (1 + (isEstimate ? SparseGain.ACCURACY : Check.ACCURACY)) * induced) {
            work.warn(
                    "The induced norm, %.6g, lies below the Hankel norm, %.6g, which it cannot. One of them is off.",
                    induced, hankel);
        }
        this.notes = work.notes();
    }

    /** Returns the norms of a model. */
    public static Norms of(Model given, Options options, Progress progress) {
        var work = new Work(progress);
        StoredModel model = Route.discretised(given, options, work);
        return Route.take(
                List.of(model),
                own -> estimated(model, options, own),
                own -> {
                    Parts parts = Parts.of(model, options, own).noteHiddenModes(own);
                    parts.unstable()
                            .ifPresent(unstable -> own.warn(
                                    "The model has %s. Its norms are infinite, and these are those of its stable part.",
                                    unstable.describe()));
                    return of(parts, options, own);
                },
                work);
    }

    /** Returns the norms of the first model less the second. Unstable modes that both have cancel. */
    public static Norms ofDifference(Model first, Model second, Options options, Progress progress) {
        var work = new Work(progress);
        StoredModel one = Route.discretised(first, options, work);
        StoredModel other = Route.discretised(second, options, work);

        return Route.take(
                List.of(one, other),
                own -> estimated(Difference.of(one, other), options, own),
                own -> {
                    Parts parts = Parts.ofDifference(one, other, options, own);
                    if (parts.unstable().isPresent()) {
                        own.warn("The unstable parts of the two models differ, so the norms of the difference are"
                                + " infinite."
                                + " These are the norms of its stable part.");
                    }
                    return of(parts, options, own);
                },
                work);
    }

    private static Norms estimated(StoredModel model, Options options, Work work) {
        SparseNorms norms = SparseNorms.of(model, options.get(Overview.MARGIN), work);
        return new Norms(model, norms.induced(), norms.h2(), norms.hankel(), true, work);
    }

    private static Norms of(Parts parts, Options options, Work work) {
        double hankel = HankelNorm.of(parts.stable(), work);
        if (parts.isImproper()) {
            work.warn("The response grows without limit with the frequency, so the induced and H2 norms are infinite.");
            return new Norms(
                    parts.model(), Peak.of(Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY, hankel, false, work);
        }
        Parts whole = parts.withNoncausalGains(options, work);
        Realization system = whole.stable().system();
        boolean passesNoise = system.isContinuous()
                && system.step(0).d().norm() > whole.stable().noise();
        double h2 = passesNoise ? Double.POSITIVE_INFINITY : MeanSquares.total(whole.stable());
        Peak peak = whole.norm(work);
        warnIfAboveBound(peak.norm(), whole, work);
        // The Hankel norm is a gain too, and where it is the larger by rounding alone it is the better figure.
        boolean isRounding =
                hankel <= peak.norm() + parts.mismatch() + parts.stable().sensitivity();
        return new Norms(
                whole.model(),
                isRounding ? peak.withNorm(Math.max(hankel, peak.norm())) : peak,
                h2,
                hankel,
                false,
                work);
    }

    /** Truncating every state of a periodic system leaves {@code D}, so the bound of that cut limits the norm. */
    private static void warnIfAboveBound(double norm, Parts parts, Work work) {
        Realization system = parts.stable().system();
        double most = system.steps().stream()
                        .mapToDouble(step -> Svd.norm(step.d()))
                        .max()
                        .orElseThrow()
                + 2
                        * parts.stable().balancing().values().stream()
                                .flatMapToDouble(Arrays::stream)
                                .sum();
        if (system.transientSteps() == 0
                && !(norm
                        <= (1 + Check.ACCURACY) * most
                                + parts.mismatch()
                                + parts.stable().sensitivity())) {
            work.warn("The induced norm, %.6g, lies above what the Hankel singular values allow, %.6g.", norm, most);
        }
    }

    /** Returns the largest ratio of the output's l2 norm to the input's, which is the H-infinity norm. */
    public double induced() {
        return induced;
    }

    /**
     * Returns the frequency at which the gain is the induced norm: in Hz, or in cycles for each step if the length of a
     * step is not known. It is infinite where a continuous-time gain is highest in the limit. For a periodic model it
     * is that of the strongest harmonic of the worst input. There is none if a transient or a horizon decides the norm.
     *
     * @since 0.2
     */
    public OptionalDouble peakFrequency() {
        return peakFrequency;
    }

    /**
     * Returns the root mean square of the output under unit white noise, over the period or the finite horizon. It is
     * infinite in continuous time unless {@code D} is zero.
     */
    public double h2() {
        return h2;
    }

    /** Returns the largest Hankel singular value of the causal part at any time. */
    public double hankel() {
        return hankel;
    }

    /** Returns whether the figures are estimates, as they are for a large sparse model. */
    public boolean isEstimate() {
        return isEstimate;
    }

    /** Returns the notices and warnings. */
    public List<Note> notes() {
        return notes;
    }
}

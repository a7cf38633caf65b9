package org.perimor.core.analysis;

import java.util.List;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Damping;
import org.perimor.core.analysis.internal.HankelNorm;
import org.perimor.core.analysis.internal.Intake;
import org.perimor.core.analysis.internal.MeanSquares;
import org.perimor.core.analysis.internal.Parts;
import org.perimor.core.analysis.internal.StablePart;
import org.perimor.core.analysis.internal.sparse.SparseNorms;
import org.perimor.core.internal.Work;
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
    private final double h2;
    private final double hankel;
    private final boolean isEstimate;
    private final List<Note> notes;

    private Norms(double induced, double h2, double hankel, boolean isEstimate, Work work) {
        this.induced = induced;
        this.h2 = h2;
        this.hankel = hankel;
        this.isEstimate = isEstimate;
        this.notes = work.notes();
    }

    /** Returns the norms of a model. */
    public static Norms of(Model given, Options options, Progress progress) {
        var work = new Work(progress);
        StoredModel model = Intake.of(given, options, work);
        if (Intake.isLargeAndSparse(model)) {
            return estimated(SparseNorms.of(model, work), work);
        }
        Parts parts = Parts.of(model, options, work);
        parts.unstable()
                .ifPresent(unstable -> work.warn(
                        "The model has %s. Its norms are infinite, and these are those of its stable part.",
                        unstable.describe()));
        return of(parts, options, work);
    }

    /** Returns the norms of the first model less the second. Unstable modes that both have cancel. */
    public static Norms ofDifference(Model first, Model second, Options options, Progress progress) {
        var work = new Work(progress);
        StoredModel one = Intake.of(first, options, work);
        StoredModel other = Intake.of(second, options, work);
        if (Intake.isLargeAndSparse(one) || Intake.isLargeAndSparse(other)) {
            List<StoredModel> both = Difference.aligned(one, other);
            return estimated(SparseNorms.ofDifference(both.get(0), both.get(1), work), work);
        }
        Parts parts = Parts.of(Difference.of(one, other), options, work);
        parts.unstable().ifPresent(unstable -> {
            if (!Damping.isHidden(unstable, work)) {
                work.warn("The unstable parts of the two models differ, so the norms of the difference are infinite."
                        + " These are the norms of its stable part.");
            }
        });
        return of(parts, options, work);
    }

    private static Norms estimated(SparseNorms norms, Work work) {
        return new Norms(norms.induced(), norms.h2(), norms.hankel(), true, work);
    }

    private static Norms of(Parts parts, Options options, Work work) {
        double hankel = HankelNorm.of(parts.stable(), work);
        if (parts.isImproper()) {
            work.warn("The response grows without limit with the frequency, so the induced and H2 norms are infinite.");
            return new Norms(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, hankel, false, work);
        }
        StablePart whole = parts.withNoncausalGains(options, work).stable();
        Realization system = whole.system();
        boolean passesNoise = system.isContinuous() && system.step(0).d().norm() > whole.noise();
        double h2 = passesNoise ? Double.POSITIVE_INFINITY : MeanSquares.total(whole);
        return new Norms(whole.norm(work), h2, hankel, false, work);
    }

    /** Returns the largest ratio of the output's l2 norm to the input's, which is the H-infinity norm. */
    public double induced() {
        return induced;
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

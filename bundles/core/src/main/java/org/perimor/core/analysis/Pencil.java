package org.perimor.core.analysis;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.descriptor.DescriptorSplit;
import org.perimor.core.gramian.internal.GramianSolver;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.StateScaling;
import org.perimor.core.transform.internal.pencil.Splitter;

/**
 * The structure of the pencil {@code (E_k, A_k)} of a periodic or time-invariant model: which states are finite and
 * move forward in time, and which are infinite and fixed by constraints. A model without {@code E} has the identity.
 */
public final class Pencil {
    /** The size, relative to its balanced matrix, below which a singular value counts as zero. */
    public static final Option<Double> RANK_TOLERANCE = Splitter.RANK_TOLERANCE;

    /** The options that every operation on a descriptor model reads. */
    public static final List<Option<?>> OPTIONS = List.of(RANK_TOLERANCE);

    private final StoredModel model;
    private final DescriptorSplit split;
    private final Projection finite;
    private final List<Note> notes;

    private Pencil(StoredModel model, DescriptorSplit split, List<Note> notes) {
        this.model = model;
        this.split = split;
        this.finite = split.causalProjection();
        this.notes = notes;
    }

    /**
     * Analyses the pencil of a model.
     *
     * @throws RefusalException if the pencil is singular, or the model has a transient
     */
    public static Pencil of(Model model, Options options, Progress progress) {
        var work = new Work(progress);
        StoredModel stored = periodic(model);
        DescriptorSplit split = DescriptorSplit.of(stored, options, work);
        return new Pencil(stored, split, work.notes());
    }

    /** Returns whether the equations of a periodic or time-invariant model determine its states. */
    public static Noted<Boolean> isRegular(Model model, Options options, Progress progress) {
        var work = new Work(progress);
        return work.result(DescriptorSplit.isRegular(periodic(model), options, work));
    }

    private static StoredModel periodic(Model model) {
        if (model.transientSteps() > 0) {
            throw new RefusalException(
                    Kind.MODEL, "Only a periodic model has a pencil, and this one has a transient. Remove h.");
        }
        return StoredModel.of(model);
    }

    /** Returns the notes of the analysis, such as a warning of a rank that was too close to call. */
    public List<Note> notes() {
        return notes;
    }

    /**
     * Returns the index: the number of periods after which the infinite part's product vanishes. It is 0 if every
     * {@code E} is nonsingular, and the usual index for a time-invariant model.
     */
    public int index() {
        return split.index();
    }

    /** Returns the number of finite states at each step. */
    public int[] finiteOrders() {
        return split.finiteOrders();
    }

    /** Returns the finite multipliers, or the finite poles in continuous time, largest first. */
    public List<Multiplier> multipliers(Progress progress) {
        return split.multipliers(progress);
    }

    /** Returns the spectral projector on the finite states of a step, along the infinite ones. */
    public DMatrixRMaj rightProjector(int step) {
        Matrix coordinates = model.step(Math.floorMod(step - 1, model.steps()))
                .eOrIdentity()
                .transposeTimes(finite.lefts().get(step).transposed());
        return finite.rights().get(step).timesTranspose(coordinates).toEjml();
    }

    /** Returns the spectral projector on the equations of a step that belong to the finite part. */
    public DMatrixRMaj leftProjector(int step) {
        int next = (step + 1) % model.steps();
        return model.step(step)
                .eOrIdentity()
                .times(finite.rights().get(next))
                .times(finite.lefts().get(next))
                .toEjml();
    }

    /**
     * Returns the four Gramians of the model.
     *
     * @throws RefusalException if the finite part is not stable
     */
    public Noted<PencilGramians> gramians(Progress progress) {
        var work = new Work(progress);
        boolean continuous = model.timing().isContinuous();
        if (!multipliers(work).stream().allMatch(value -> continuous ? value.real() < 0 : value.log10Modulus() < 0)) {
            throw new RefusalException(
                    Kind.MODEL,
                    "The finite part of the model is not stable, so it has no causal Gramians. A reduction sets the"
                            + " unstable modes aside by itself.");
        }
        StateScaling scaling = StateScaling.of(split.causal(), work);
        return work.result(new PencilGramians(
                GramianSolver.of(scaling.apply(split.causal()), work),
                finite.then(scaling.restore(Projection.identity(finiteOrders()))),
                split.noncausalFactors(work),
                split.noncausalProjection()));
    }
}

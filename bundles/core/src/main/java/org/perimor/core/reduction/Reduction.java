package org.perimor.core.reduction;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Norms;
import org.perimor.core.bound.Bounds;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;

/** A reduced model, and how far it can be trusted. Only an {@link Analysis} makes one; clients do not implement it. */
public interface Reduction {
    /** Returns the reduced model. */
    Model model();

    /** Returns the analysis that it came from, which has the original model, the method and the values. */
    Analysis analysis();

    /** Returns what was asked for. */
    Target target();

    /** Returns the states at each step, without the noncausal ones of a descriptor model. */
    int[] orders();

    /** Returns the lower and the upper bound on the error. */
    Bounds bounds();

    /** Returns the induced norm of the difference from the original, if it was measured. */
    OptionalDouble error();

    /**
     * Returns the frequency at which the error peaks, as {@link Norms#peakFrequency()} does, if it was measured.
     *
     * @since 0.2
     */
    OptionalDouble peakFrequency();

    /** Returns the induced norm of the original's stable part, if it was measured. */
    OptionalDouble norm();

    /** Returns whether {@link #error()} and {@link #norm()} are estimates, as they are for a large sparse model. */
    boolean isEstimate();

    /**
     * Measures the error and the norm of each output alone, in the model's own units. Both are H2 norms: root mean
     * squares under unit white noise, without {@code D} in continuous time. The list is empty if the number of outputs
     * varies by step, or if the method is sparse.
     */
    List<OutputError> errorByOutput(Progress progress);

    /** The error and the norm of one output, which is counted from 0. */
    record OutputError(int output, double error, double norm) {}

    /** Returns the maps between the original states and the reduced ones, if the method has them. */
    Optional<Projections> projections();

    /** Returns what the method reports beyond the bounds. */
    List<Figure> figures();

    /** Returns the seconds that the analysis and the truncation took, without any measuring. */
    double seconds();

    /** Returns the notices and warnings, those of the analysis included. */
    List<Note> notes();
}

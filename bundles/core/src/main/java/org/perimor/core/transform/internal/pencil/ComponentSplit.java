package org.perimor.core.transform.internal.pencil;

import java.util.List;
import java.util.Optional;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.internal.Work;

/**
 * The split of equations and states that are all coupled, in units that lose none of the couplings.
 *
 * <p>{@link Equilibration} leaves a coupling that runs one way as faint as it finds it. That is right for a rounding
 * error, and wrong for a true entry in odd units. So where the {@link LogarithmicFit} can raise a faint entry, the
 * split is made in both scalings. If their responses differ, the entry matters, and the second split stands.
 */
record ComponentSplit(List<DescriptorStep> steps, boolean isContinuous, double tolerance) {
    /** An entry below this share of its matrix costs digits. */
    private static final double FAINT = 1e-3;

    /** The second scaling is tried if it raises the faintest entry by this factor. */
    private static final double WORTHWHILE = 30;

    /** The second scaling is trusted if no entry is left below this share of its matrix. */
    private static final double CLEAR = 1e-9;

    private static final double SAME_RESPONSE = 1e-11;
    private static final double HARMLESS_DIFFERENCE = 1e-6;

    private record Attempt(WeierstrassForm parts, List<Note> notes) {}

    /** Returns the parts, or nothing if the pencil is singular. */
    Optional<WeierstrassForm> parts(Work work) {
        PeriodicPencil pencil = PeriodicPencil.of(steps);
        Equilibration scaling = Equilibration.of(pencil, work);
        double faintest = scaling.apply(pencil).faintestEntry();
        return attempt(scaling, work)
                .map(first -> faintest < FAINT ? better(first, faintest, work) : first)
                .map(chosen -> work.take(new Noted<>(chosen.parts, chosen.notes)));
    }

    private Attempt better(Attempt first, double faintestOfFirst, Work work) {
        PeriodicPencil pencil = PeriodicPencil.of(steps);
        Equilibration fit = LogarithmicFit.of(pencil, work);
        Equilibration scaling = fit.then(Equilibration.of(fit.apply(pencil), work));
        double faintest = scaling.apply(pencil).faintestEntry();
        Optional<Attempt> second =
                faintest > WORTHWHILE * faintestOfFirst ? unlessRefused(scaling, work) : Optional.empty();
        if (second.isEmpty()) {
            return first;
        }
        double difference = PencilProbe.difference(first.parts, second.get().parts, isContinuous, work);
        // The fit can share a tiny ratio between E and A. Only a greater gain than that may overrule a rank decision.
        boolean overrules = faintest * faintest > WORTHWHILE * faintestOfFirst;
        boolean isAlike = second.get().parts.hasStructureOf(first.parts);
        boolean mends = difference > SAME_RESPONSE && (isAlike || overrules);
        boolean isSurer = isAlike && overrules && second.get().notes.size() < first.notes.size();
        if (faintest >= CLEAR && (mends || isSurer)) {
            return second.get();
        }
        if (difference > HARMLESS_DIFFERENCE && first.notes.isEmpty()) {
            work.warn(
                    "The entries of E and A lie so far apart that the response depends on how they are scaled, by"
                            + " %.0e of its size."
                            + " Give the model more even units, and make entries that are mere rounding zero.",
                    difference);
        }
        return first;
    }

    private Optional<Attempt> unlessRefused(Equilibration scaling, Work work) {
        try {
            return attempt(scaling, work);
        } catch (RefusalException e) {
            return Optional.empty();
        }
    }

    private Optional<Attempt> attempt(Equilibration scaling, Progress progress) {
        var work = new Work(progress);
        List<DescriptorStep> scaled = scaling.apply(steps);
        return decoupled(scaled, work).map(form -> {
            Noise noise = Noise.estimate(scaled, form.noncausal(), isContinuous)
                    .confirmed(form.noncausal(), isContinuous, () -> withOtherRounding(scaled, progress));
            return new Attempt(scaling.undo(form.withNoise(noise)), work.notes());
        });
    }

    private Optional<NoncausalPart> withOtherRounding(List<DescriptorStep> scaled, Progress progress) {
        List<DescriptorStep> shaken =
                Equilibration.nearOne(PeriodicPencil.of(scaled)).apply(scaled);
        return decoupled(shaken, new Work(progress)).map(WeierstrassForm::noncausal);
    }

    private Optional<WeierstrassForm> decoupled(List<DescriptorStep> scaled, Work work) {
        return Staircase.of(PeriodicPencil.of(scaled), tolerance, 0, work).map(staircase -> {
            work.addAll(staircase.doubts());
            return Decoupling.of(scaled, staircase, work);
        });
    }
}

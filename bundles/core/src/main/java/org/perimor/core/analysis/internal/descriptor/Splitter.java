package org.perimor.core.analysis.internal.descriptor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;

/** Chooses the route from a model's steps to its finite and infinite parts. */
final class Splitter {
    /** An {@code E} whose reciprocal condition is this many tolerances is nonsingular without a second look. */
    private static final double CLEARLY_NONSINGULAR = 1e4;

    private final double tolerance;
    private final Work work;

    Splitter(double tolerance, Work work) {
        this.tolerance = tolerance;
        this.work = work;
    }

    /** Returns the parts of a periodic or time-invariant model, or nothing if its pencil is singular. */
    Optional<WeierstrassForm> periodic(List<DescriptorStep> steps, boolean isContinuous) {
        List<Optional<Block>> inverted = Parallel.map(steps.size(), k -> {
            work.report("Solving with E", (double) k / steps.size());
            return invertIfClearlyNonsingular(steps.get(k));
        });
        if (inverted.stream().allMatch(Optional::isPresent)) {
            return Optional.of(allFinite(
                    steps, inverted.stream().map(Optional::orElseThrow).toList(), 0));
        }
        var pieces = new ArrayList<WeierstrassForm>();
        for (Component component : Component.of(steps, isContinuous)) {
            Optional<WeierstrassForm> piece = split(component.select(steps), isContinuous);
            if (piece.isEmpty()) {
                return piece;
            }
            pieces.add(component.embed(piece.get(), steps));
        }
        return Optional.of(WeierstrassForm.joined(pieces));
    }

    /** Returns the parts of a model with a transient, whose every {@code E} must be nonsingular. */
    WeierstrassForm withTransient(List<DescriptorStep> steps, int transientSteps) {
        List<Block> finite = Parallel.map(steps.size(), k -> {
            work.report("Solving with E", (double) k / steps.size());
            DescriptorStep step = steps.get(k);
            return invertIfClearlyNonsingular(step).orElseGet(() -> invertScaled(step, k));
        });
        return allFinite(steps, finite, transientSteps);
    }

    private Optional<WeierstrassForm> split(List<DescriptorStep> steps, boolean isContinuous) {
        Equilibration scaling = Equilibration.of(PeriodicPencil.of(steps), work);
        List<DescriptorStep> scaled = scaling.apply(steps);
        return decoupled(scaled, work).map(form -> {
            Noise noise = Noise.estimate(scaled, form.noncausal(), isContinuous)
                    .confirmed(form.noncausal(), isContinuous, () -> inOtherUnits(scaled));
            return scaling.undo(form.withNoise(noise));
        });
    }

    private Optional<NoncausalPart> inOtherUnits(List<DescriptorStep> steps) {
        List<DescriptorStep> shaken =
                Equilibration.nearOne(PeriodicPencil.of(steps)).apply(steps);
        return decoupled(shaken, new Work(work)).map(WeierstrassForm::noncausal);
    }

    private Optional<WeierstrassForm> decoupled(List<DescriptorStep> steps, Work notes) {
        return Staircase.of(PeriodicPencil.of(steps), tolerance, 0, notes).map(staircase -> {
            notes.addAll(staircase.doubts());
            return Decoupling.of(steps, staircase, notes);
        });
    }

    private Optional<Block> invertIfClearlyNonsingular(DescriptorStep step) {
        if (step.e().rows() != step.e().columns()) {
            return Optional.empty();
        }
        Lu lu = Lu.of(step.e());
        return step.e().isEmpty() || lu.reciprocalCondition() >= Math.min(1, CLEARLY_NONSINGULAR * tolerance)
                ? Optional.of(inverted(step, lu::solve))
                : Optional.empty();
    }

    private Block invertScaled(DescriptorStep step, int k) {
        Matrix e = step.e();
        if (e.rows() == e.columns()) {
            var scaling = Equilibration.of(new PeriodicPencil(List.of(e), List.of(e)), work);
            double[] rows = scaling.equations().get(0);
            double[] columns = scaling.states().get(0);
            Matrix scaled = e.scaledRows(rows).scaledColumns(columns);
            RankDecision decision = RankDecision.of(Svd.valuesOf(scaled), tolerance, 0);
            if (decision.rank() == e.rows()) {
                if (decision.isClose()) {
                    work.addAll(List.of(decision.warning("E", k)));
                }
                Lu lu = Lu.of(scaled);
                return inverted(step, block -> lu.solve(block.scaledRows(rows)).scaledRows(columns));
            }
        }
        throw new RefusalException(
                Kind.MODEL,
                "E at step %d is singular or not square, which only a periodic model may have. Remove h, or"
                        + " eliminate the constraints from the model.",
                k);
    }

    private static Block inverted(DescriptorStep step, UnaryOperator<Matrix> solve) {
        return new Block(
                solve.apply(step.a()),
                solve.apply(step.b()),
                step.c(),
                solve.apply(Matrix.identity(step.equations())),
                Matrix.identity(step.states()));
    }

    private static WeierstrassForm allFinite(List<DescriptorStep> steps, List<Block> finite, int transientSteps) {
        List<PeriodicPencil> pencils = transientSteps == steps.size()
                ? List.of()
                : List.of(PeriodicPencil.of(steps.subList(transientSteps, steps.size())));
        return new WeierstrassForm(finite, steps.stream().map(Block::empty).toList(), pencils, 0, Noise.NONE);
    }
}

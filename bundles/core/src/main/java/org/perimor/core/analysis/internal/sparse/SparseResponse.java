package org.perimor.core.analysis.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Sweep;
import org.perimor.core.gramian.internal.lowrank.GalerkinSolution;
import org.perimor.core.gramian.internal.lowrank.KrylovSpace;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.RationalKrylov;
import org.perimor.core.gramian.internal.lowrank.SolverSettings;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.LiftedForm;

/**
 * A small dense system with the lifted frequency response of a large one. It is the projection on a Krylov space that
 * has grown until the solutions on it satisfy the full model's equations, by {@link GalerkinSolution}. It shares
 * nothing with the Gramians, and so is a fair judge of a reduction. Some of its poles may be unstable although the
 * model's are not.
 */
public final class SparseResponse {
    private static final String TASK = "Frequency response of the full model";

    /** A residual below this is not worth a warning, though the tolerance was missed. */
    private static final double HARMLESS = 1e-7;

    private final SparseSystem system;
    private final Work work;
    private final int first;
    private final int end;

    private SparseResponse(SparseSystem system, Work work) {
        this.system = system;
        this.work = work;
        first = system.model().transientSteps();
        end = system.model().steps();
    }

    /** Returns the system for the periodic part of a model in discrete time, or for a time-invariant model. */
    public static Realization of(StoredModel model, Work work) {
        SparseSystem system = SparseSystem.of(model, work).requireFewChannels();
        boolean needsRadius = system.isTimeInvariant() && !system.isContinuous();
        return surrogate(
                system, needsRadius ? SparseSpectrum.dominant(system, 0, work).radius() : 0, work);
    }

    /** Returns the system for the periodic part of a model whose largest multiplier has about that modulus. */
    static Realization surrogate(SparseSystem system, double radius, Work work) {
        Step step = LowRankGramians.needsSolves(system, radius)
                ? new SparseResponse(system, work).bySolves()
                : new SparseResponse(system, work).byProducts();
        return new Realization(List.of(step), 0, system.isContinuous());
    }

    /** Returns the periodic part of a small model as one step, with the channels in the order of the surrogate's. */
    public static Realization lifted(Realization small) {
        return new Realization(List.of(LiftedForm.of(small.tail().steps(), Progress.NONE)), 0, small.isContinuous());
    }

    private Step bySolves() {
        work.report(TASK, Double.NaN);
        var space = new RationalKrylov(system, false, SolverSettings.DEFAULT, work);
        GalerkinSolution solution = space.solution();
        while (!solution.holds() && space.grow(solution)) {
            solution = space.solution();
        }
        return checked(space.projected().withD(system.d(0).dense()), solution);
    }

    private Step checked(Step step, GalerkinSolution solution) {
        if (!solution.holds() && solution.residual() > HARMLESS) {
            work.warn(
                    "The frequency response of the full model is not resolved: after %d basis vectors its equations"
                            + " hold only to %.1e. What is estimated from it may be off.",
                    step.order(), solution.residual());
        }
        return step;
    }

    private Step byProducts() {
        Sweep period = Sweep.period(system, work);
        Sweep.Swept forced = period.impulses();
        var outputs = new ArrayList<>(List.of(forced.signal().columnRange(0, 0)));
        var space = new KrylovSpace(
                x -> {
                    Sweep.Swept free = period.free(x);
                    outputs.add(free.signal());
                    return free.state();
                },
                forced.state());
        double c = IntStream.range(first, end)
                .mapToDouble(k -> system.c(k).dense().norm())
                .reduce(0, Math::hypot);
        double b = forced.state().norm();
        while (true) {
            work.report(TASK, Double.NaN);
            space.grow(work);
            var step = new Step(space.projected(), space.start(), Matrix.beside(outputs), forced.signal());
            if (space.isInvariant()) {
                return step;
            }
            double tolerance =
                    SolverSettings.DEFAULT.at(system.order(first), space.size()).tolerance();
            GalerkinSolution solution = GalerkinSolution.of(
                    step, space.leak(), space.startLeak(), new GalerkinSolution.Goal(false, tolerance, 1, b, c), work);
            if (solution.holds() || space.isFull()) {
                return checked(step, solution);
            }
            space.focus(
                    Matrix.beside(solution.misses().stream()
                            .map(GalerkinSolution.Miss::residual)
                            .toList()),
                    0.5);
        }
    }
}

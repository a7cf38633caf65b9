package org.perimor.core.analysis.internal.parts;

import java.util.List;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.linalg.internal.precise.PreciseMatrix;
import org.perimor.core.linalg.internal.precise.PreciseSchur;
import org.perimor.core.linalg.internal.precise.PreciseStep;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.transform.internal.StateScaling;

/**
 * The careful route: a system in the states of its Schur form, found with 32 digits from the given matrices and only
 * then rounded. A companion form, a stiff matrix or an ill-conditioned {@code E} loses its digits in the first
 * operation in doubles. In these states each mode stands in an entry of its own, and keeps them.
 *
 * @param projection takes the scaled states that this started from to these
 */
record TriangularStates(Realization system, Projection projection) {
    /** The seconds that the route may take where it mends a wrong figure, and where it only adds digits. */
    private static final double AFFORDABLE = 30;

    private static final double FREE = 0.05;

    /** What is left below the diagonal beyond this share of a matrix belongs to a block that did not split. */
    private static final double BELOW_DIAGONAL = Matrix.EPSILON * Matrix.ROOT_EPSILON;

    /** Returns whether the route is worth its time, for results that are off by that share without it. */
    static boolean isWorthwhile(Realization system, double relativeError) {
        double seconds = 1e-9 * (60 + 20.0 * system.length()) * Math.pow(system.maxOrder(), 3);
        return !(relativeError <= Matrix.ROOT_EPSILON)
                ? seconds < AFFORDABLE
                : relativeError > 10 * Tolerances.ROUNDING && seconds < FREE;
    }

    /** Takes the steps of a system with all their digits, and then the same system as it is rounded and scaled. */
    static TriangularStates of(List<PreciseStep> precise, Realization scaled, StateScaling scaling, Work work) {
        Projection units = scaling.restore(Projection.identity(scaled.orders()));
        List<PreciseStep> steps = Parallel.map(
                scaled.length(),
                k -> precise.get(k)
                        .projected(
                                PreciseMatrix.of(scaled.after(k, units.lefts())),
                                PreciseMatrix.of(units.rights().get(k))));
        List<PreciseMatrix> bases =
                PreciseSchur.bases(steps.stream().map(PreciseStep::a).toList(), scaled.transientSteps(), work);
        Realization triangular = scaled.mapInParallel((k, step) -> {
            work.checkCancelled();
            PreciseMatrix next =
                    scaled.next(k) < scaled.length() ? bases.get(scaled.next(k)) : PreciseMatrix.of(Matrix.zeros(0, 0));
            PreciseStep turned = steps.get(k).projected(next.transposed(), bases.get(k));
            return new Step(
                    flushed(turned.a().rounded()),
                    turned.b().rounded(),
                    turned.c().rounded(),
                    step.d());
        });
        List<Matrix> rights = bases.stream().map(PreciseMatrix::rounded).toList();
        StateScaling again = StateScaling.of(triangular, work);
        return new TriangularStates(
                again.apply(triangular),
                new Projection(rights.stream().map(Matrix::transposed).toList(), rights)
                        .then(again.restore(Projection.identity(scaled.orders()))));
    }

    /** Sets to zero what is zero but for the last of the 32 digits, before a scaling could magnify it. */
    private static Matrix flushed(Matrix a) {
        double size = a.maxAbs();
        return Matrix.of(
                a.rows(),
                a.columns(),
                (i, j) ->
                        Math.abs(a.get(i, j)) <= size * (i > j ? BELOW_DIAGONAL : Matrix.EPSILON * Tolerances.ROUNDING)
                                ? 0
                                : a.get(i, j));
    }
}

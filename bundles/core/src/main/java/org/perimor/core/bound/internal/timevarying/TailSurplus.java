package org.perimor.core.bound.internal.timevarying;

import java.util.Arrays;
import java.util.Optional;
import org.perimor.core.RefusalException;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.linalg.internal.Triangular;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * The {@code S} of least {@code trace(W S)} with {@code S >= F S F'} and {@code P + S >= M}, where the periodic part
 * has the monodromy matrix {@code F} and the Gramian {@code P}, the transient hands it {@code M}, and {@code W} sums
 * {@code Phi' Phi} over the period.
 *
 * <p>{@code P + sum_j F^j M F'^j} is always feasible, and the work is done in the coordinates in which it is the
 * identity. There, matrices can be formed and solved for without harm to the small Hankel singular values.
 *
 * <p>Cost: {@code O(n^6)} for the {@link TraceProgram}, and {@code O(n^3)} for the {@link ClosedFormSurplus} that large
 * orders get.
 */
final class TailSurplus {
    /** The largest order for which the semidefinite program is solved. It then has 1,275 unknowns. */
    static final int MAX_PROGRAM_ORDER = 50;

    /** A surplus that adds this share to the trace is not worth making smaller. */
    private static final double NEGLIGIBLE = 1e-7;

    /** How far an inequality may fail, relative to the diagonal of the larger side. */
    private static final double TOLERANCE = 1e-9;

    private final Realization tail;
    private final Matrix periodic;
    private final Matrix handedOver;

    /** The coordinates {@code x = T z}, with {@code z = L x}. */
    private record Basis(Matrix left, Matrix right) {
        static Basis whitening(Matrix factor) {
            double[] lengths = lengths(factor);
            Svd svd = Svd.of(factor.scaledColumns(Vectors.reciprocals(lengths)));
            int rank = svd.rank(Tolerances.ROUNDING);
            double[] values = Arrays.copyOf(svd.values(), rank);
            Matrix v = svd.v().columnRange(0, rank);
            return new Basis(
                    v.scaledRows(Vectors.reciprocals(lengths))
                            .scaledColumns(Vectors.reciprocals(values))
                            .transposed(),
                    v.scaledRows(lengths).scaledColumns(values));
        }

        Matrix gramian(Matrix factor) {
            Matrix moved = factor.timesTranspose(left);
            return moved.transposeTimes(moved);
        }
    }

    /** Takes the factors of {@code P} and {@code M}. */
    TailSurplus(Realization tail, Matrix periodic, Matrix handedOver) {
        this.tail = tail;
        this.periodic = periodic;
        this.handedOver = handedOver;
    }

    /** Returns a factor of {@code S} that has passed the check of both inequalities. */
    Matrix least(Work work) {
        if (handedOver.maxAbs() == 0) {
            return Matrix.zeros(0, periodic.columns());
        }
        Matrix plain = plainSurplus(work);
        Basis basis = Basis.whitening(periodic.above(plain));
        Optional<Matrix> least = optimise(basis, work).map(factor -> factor.timesTranspose(basis.right()));
        if (least.isPresent() && satisfiesInequalities(least.get())) {
            return least.get();
        }
        if (!satisfiesInequalities(plain)) {
            throw new RefusalException(
                    RefusalException.Kind.NUMERICAL,
                    "No Gramian was found that satisfies the Lyapunov inequalities at step h. The periodic part may"
                            + " be too close to unstable; reduce it alone, without the transient.");
        }
        work.notice("The Gramian of least trace failed its check, so a larger one is used. The bounds hold, but may"
                + " be loose.");
        return plain;
    }

    /** Returns a factor of {@code sum_j F^j M F'^j}. */
    private Matrix plainSurplus(Work work) {
        return ClosedFormSurplus.sum(tail.transitions(), handedOver, work);
    }

    private Optional<Matrix> optimise(Basis basis, Work work) {
        int order = basis.right().columns();
        Matrix weight = Matrix.zeros(order, order);
        Matrix transition = basis.right();
        double unit = transition.maxAbs();
        for (int k = 0; k < tail.length(); k++) {
            work.report("Generalised Gramians", (double) k / tail.length());
            Matrix counted = transition.scaled(1 / unit);
            weight = weight.plus(counted.transposeTimes(counted));
            transition = tail.step(k).a().times(transition);
        }
        Matrix own = basis.gramian(periodic);
        var program = new TraceProgram(
                basis.left().times(transition), basis.gramian(handedOver).minus(own), weight, weight.dot(own));
        try {
            return Optional.of(solve(program, work));
        } catch (RefusalException e) {
            // Rounding in the weakest directions has pushed a barely stable F over the edge.
            return Optional.empty();
        }
    }

    private static Matrix solve(TraceProgram program, Work work) {
        int order = program.floor().rows();
        var cover = new ClosedFormSurplus(program, work);
        Matrix closedForm = cover.feasible();
        double added = program.cost(closedForm);
        if (added <= NEGLIGIBLE * program.offset()) {
            return closedForm;
        }
        if (order > MAX_PROGRAM_ORDER) {
            work.notice(
                    "The periodic part has %d reachable states, and the Gramian of least trace is solved for up to %d."
                            + " A closed form is used instead: the bounds hold, and its trace is at most %.3g"
                            + " times the least.",
                    order,
                    MAX_PROGRAM_ORDER,
                    (program.offset() + added) / (program.offset() + program.leastConceivable()));
            return closedForm;
        }
        Matrix inside = cover.strictlyFeasible(closedForm);
        Matrix solution = program.solve(inside.transposeTimes(inside), program.offset() + added, work);
        return program.weight().dot(solution) < added ? ClosedFormSurplus.positiveFactor(solution) : closedForm;
    }

    /** Checks {@code P + S >= M} and {@code P + S >= P + F S F'} in the model's own coordinates. */
    private boolean satisfiesInequalities(Matrix surplus) {
        Matrix carried = surplus;
        for (Step step : tail.steps()) {
            carried = carried.timesTranspose(step.a());
        }
        Matrix whole = periodic.above(surplus);
        return dominates(whole, handedOver) && dominates(whole, periodic.above(carried));
    }

    private static boolean dominates(Matrix larger, Matrix smaller) {
        double[] scales = Vectors.reciprocals(lengths(larger.above(smaller)));
        Matrix above = larger.scaledColumns(scales);
        Matrix below = smaller.scaledColumns(scales);
        Matrix margin = above.transposeTimes(above).minus(below.transposeTimes(below));
        return Triangular.cholesky(margin.plusIdentity(TOLERANCE)).isPresent();
    }

    private static double[] lengths(Matrix factor) {
        return Arrays.stream(factor.columnNorms())
                .map(length -> length < Double.MIN_NORMAL ? 1 : length)
                .toArray();
    }
}

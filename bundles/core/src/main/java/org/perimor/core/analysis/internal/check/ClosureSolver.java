package org.perimor.core.analysis.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.gramian.internal.lowrank.KrylovSpace;
import org.perimor.core.linalg.internal.Hessenberg;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.Osborne;
import org.perimor.core.linalg.internal.Resolvent;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.linalg.internal.precise.PreciseMatrix;
import org.perimor.core.linalg.internal.sparse.SparseLu;
import org.perimor.core.linalg.internal.sparse.SparsePencil;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredStep;

/**
 * Finds the state that a period multiplies by {@code z}: it solves {@code (z E - F) x = r} roughly, where {@code F} is
 * what the sweep does to a state. A complex vector has two columns, its real and its imaginary part.
 *
 * @param e the identity, unless the sweep is that of a whole pencil
 * @param isIterative whether a solve goes on until its own residual is small, so that it needs no refinement
 */
record ClosureSolver(PreciseSweep sweep, @Nullable Operator e, Shifts shifts, boolean isIterative) {
    private static final double KRYLOV_RESIDUAL = 1e-13;

    /** Gives the solve at a point. If there is no solution, what it returns is not finite. */
    @FunctionalInterface
    interface Shifts {
        UnaryOperator<PreciseMatrix> at(double zReal, double zImaginary, Progress progress);
    }

    /** Solves on the Hessenberg form of {@code F}, at a cost of {@code n^2} for each point. */
    static Optional<ClosureSolver> byHessenberg(PreciseSweep sweep, Progress progress) {
        List<Step> steps = IntStream.range(0, sweep.steps().size())
                .mapToObj(k -> sweep.steps()
                        .get(k)
                        .dense()
                        .withA(sweep.solvesWithE()
                                .get(k)
                                .apply(sweep.steps().get(k).a().dense())))
                .toList();
        return Monodromy.of(steps, progress).map(product -> {
            double[] units =
                    new Osborne(List.of(product), 0).balance(progress).units().get(0);
            double[] inverses = Vectors.reciprocals(units);
            Hessenberg form = Hessenberg.of(product.scaled(inverses, units));
            return new ClosureSolver(
                    sweep,
                    null,
                    (zReal, zImaginary, inner) -> {
                        var resolvent = new Resolvent(form.h(), zReal, zImaginary);
                        return rounding(r -> form.q()
                                .times(resolvent.solve(form.q().transposeTimes(r.scaledRows(inverses))))
                                .scaledRows(units));
                    },
                    false);
        });
    }

    /** Solves with 32 digits, where {@code z I - F} is singular to 16. */
    static ClosureSolver byPreciseElimination(PreciseSweep sweep, Progress progress) {
        PreciseMatrix product = sweep.run(
                        PreciseMatrix.of(Matrix.identity(sweep.order())),
                        Matrix.zeros(sweep.inputs(), sweep.order()),
                        progress)
                .state();
        return new ClosureSolver(
                sweep, null, (zReal, zImaginary, inner) -> r -> product.solveShifted(zReal, zImaginary, r), false);
    }

    /** Solves on a Krylov space of {@code F}, by products alone. */
    static ClosureSolver byKrylov(PreciseSweep sweep) {
        return new ClosureSolver(
                sweep,
                null,
                (zReal, zImaginary, progress) -> rounding(r -> {
                    var space = new KrylovSpace(
                            x -> sweep.roughly(x, Matrix.zeros(sweep.inputs(), x.columns()), progress)
                                    .state(),
                            r);
                    while (!space.isFull()) {
                        space.grow(progress);
                        Hessenberg form = Hessenberg.of(space.projected());
                        Matrix y = form.q()
                                .times(new Resolvent(form.h(), zReal, zImaginary)
                                        .solve(form.q().transposeTimes(space.start())));
                        if (space.leak().times(y).plus(space.startLeak()).norm() <= KRYLOV_RESIDUAL * y.norm()) {
                            return space.basis().times(y);
                        }
                        if (space.isInvariant()) {
                            break;
                        }
                    }
                    return r.scaled(Double.NaN);
                }),
                true);
    }

    /** Solves the equations of all steps at once, by a sparse LU for each point. That takes a singular {@code E}. */
    static ClosureSolver byCyclicPencil(List<StoredStep> steps) {
        SparseMatrix a = diagonal(steps, StoredStep::a);
        SparseMatrix e = diagonal(steps, StoredStep::eOrIdentity);
        int order = a.columns();
        int first = steps.get(0).a().columns();
        // The equations of step k hold the states of step k + 1, and only those of the last step hold z.
        SparseMatrix within = e.times(SparseMatrix.zeros(order - first, first)
                .beside(SparseMatrix.identity(order - first))
                .above(SparseMatrix.zeros(first, order)));
        SparseMatrix closing = e.times(SparseMatrix.zeros(order - first, order)
                .above(SparseMatrix.identity(first).beside(SparseMatrix.zeros(first, order - first))));
        var pencil = new SparsePencil(a.plus(-1, within), closing);
        var whole = new StoredStep(
                pencil.a(),
                diagonal(steps, StoredStep::b),
                diagonal(steps, StoredStep::c),
                diagonal(steps, StoredStep::d),
                null);
        return new ClosureSolver(
                new PreciseSweep(List.of(whole), List.of(x -> x)),
                closing,
                (zReal, zImaginary, progress) -> {
                    Optional<SparseLu> lu = zImaginary == 0 ? pencil.factor(zReal) : pencil.factor(zReal, zImaginary);
                    return rounding(r -> lu.map(
                                    factors -> factors.solve(zImaginary == 0 ? r : Matrix.wrap(2 * order, 1, r.data())))
                            .map(x -> Matrix.wrap(order, 2, x.data()).scaled(-1))
                            .orElse(r.scaled(Double.NaN)));
                },
                false);
    }

    private static SparseMatrix diagonal(List<StoredStep> steps, Function<StoredStep, Operator> matrix) {
        int half = steps.size() / 2;
        return half == 0
                ? SparseMatrix.of(matrix.apply(steps.get(0)))
                : SparseMatrix.blockDiagonal(
                        diagonal(steps.subList(0, half), matrix), diagonal(steps.subList(half, steps.size()), matrix));
    }

    private static UnaryOperator<PreciseMatrix> rounding(UnaryOperator<Matrix> solve) {
        return r -> PreciseMatrix.of(solve.apply(r.rounded()));
    }
}

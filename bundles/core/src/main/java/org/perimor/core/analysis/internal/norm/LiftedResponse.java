package org.perimor.core.analysis.internal.norm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Sweep;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Hessenberg;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Resolvent;
import org.perimor.core.linalg.internal.schur.Multipliers;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.LiftedForm;

/**
 * The transfer function {@code G(z) = D + C (z I - F)^-1 B} of one period, lifted, or that of a continuous-time system.
 *
 * <p>{@code F} is kept in Hessenberg form. {@code D} has {@code K^2} blocks, so for a long period it is applied by a
 * sweep through the steps instead. Cost: about {@code K} products to set up; a gain is linear in {@code K}.
 */
public final class LiftedResponse {
    /** Enough Lanczos steps for all but a long period whose largest singular values lie in a cluster. */
    public static final int PRECISE = 60;

    /** Enough Lanczos steps to tell the peaks from the valleys. */
    public static final int ROUGH = 5;

    private static final int LEAST_STRIDE_CHANNELS = 16;

    private final Matrix hessenberg;
    private final Matrix b;
    private final Matrix c;
    private final Feedthrough d;
    private final boolean isContinuous;
    private final List<Matrix> polynomial;

    /** The map from the inputs of one period to its outputs, from a zero state, and its transpose. */
    private record Feedthrough(UnaryOperator<Matrix> map, UnaryOperator<Matrix> transpose) {
        static Feedthrough of(Realization system) {
            Sweep sweep = Sweep.period(SparseSystem.unscaled(StoredModel.of(system), Progress.NONE), Progress.NONE);
            if ((double) sweep.inputs() * sweep.outputs() > system.length() * (500 + Math.pow(system.maxOrder(), 2))) {
                return new Feedthrough(sweep::times, sweep::transposeTimes);
            }
            Matrix whole = sweep.times(Matrix.identity(sweep.inputs()));
            return new Feedthrough(whole::times, whole::transposeTimes);
        }
    }

    private LiftedResponse(
            Matrix hessenberg, Matrix b, Matrix c, Feedthrough d, boolean isContinuous, List<Matrix> polynomial) {
        this.isContinuous = isContinuous;
        this.polynomial = polynomial;
        this.hessenberg = hessenberg;
        this.b = b;
        this.c = c;
        this.d = d;
    }

    /** Lifts a system without a transient at step 0. */
    public static LiftedResponse of(Realization stepwise, Progress progress) {
        Realization system = inStrides(stepwise, progress);
        var outputRows = new ArrayList<Matrix>();
        Matrix fromStart = Matrix.identity(system.step(0).order());
        for (Step step : system.steps()) {
            progress.checkCancelled();
            outputRows.add(step.c().times(fromStart));
            fromStart = flushed(outputRows.size() == 1 ? step.a() : step.a().times(fromStart));
        }
        Hessenberg form = Hessenberg.of(Failures.requireFinite(fromStart));
        var inputColumns = new ArrayDeque<Matrix>();
        Matrix toEnd = form.q().transposed();
        for (int k = system.length() - 1; k >= 0; k--) {
            progress.checkCancelled();
            inputColumns.addFirst(toEnd.times(system.step(k).b()));
            toEnd = k == 0 ? toEnd : flushed(toEnd.times(system.step(k).a()));
        }
        return new LiftedResponse(
                form.h(),
                Matrix.beside(List.copyOf(inputColumns)),
                Matrix.above(outputRows).times(form.q()),
                Feedthrough.of(system),
                system.isContinuous(),
                List.of());
    }

    /** Joins steps until they have about as many channels as states. A sweep then meets fewest entries. */
    private static Realization inStrides(Realization system, Progress progress) {
        int channels = system.steps().stream()
                .mapToInt(step -> Math.max(step.inputs(), step.outputs()))
                .max()
                .orElseThrow();
        int stride = Math.max(LEAST_STRIDE_CHANNELS, system.maxOrder()) / Math.max(1, channels);
        if (stride < 2 || system.length() == 1) {
            return system;
        }
        return system.withSteps(Parallel.map((system.length() + stride - 1) / stride, i -> {
            progress.checkCancelled();
            return LiftedForm.of(
                    system.steps().subList(i * stride, Math.min(system.length(), (i + 1) * stride)), Progress.NONE);
        }));
    }

    private static Matrix flushed(Matrix transition) {
        return transition.norm() < 1e-150 ? transition.scaled(0) : transition;
    }

    /** Returns this response with {@code M_0 + M_1 z + ...} added, as the noncausal part of a model gives it. */
    public LiftedResponse plus(List<Matrix> coefficients) {
        return new LiftedResponse(hessenberg, b, c, d, isContinuous, coefficients);
    }

    /** Returns the poles of {@code G}, to the accuracy that the explicit product allows. */
    public Eigenvalues poles() {
        return Eigenvalues.of(hessenberg);
    }

    /** Returns one of each pair of poles, as far as it is finite and not zero. */
    public List<Exponent> exponents() {
        return Multipliers.listed(poles()).stream()
                .filter(pole -> pole.imaginary() >= 0)
                .map(pole -> Exponent.of(pole, isContinuous))
                .filter(mode -> mode.speed() > 0 && Double.isFinite(mode.speed()))
                .toList();
    }

    /**
     * Returns the largest singular value of {@code G}, from below, by at most that many Lanczos steps.
     *
     * @param frequency in radians for each period, or for each second in continuous time
     */
    public Lanczos gain(double frequency, int steps) {
        double zReal = isContinuous ? 0 : Math.cos(frequency);
        double zImaginary = isContinuous ? frequency : Math.sin(frequency);
        var resolvent = new Resolvent(hessenberg, zReal, zImaginary);
        Matrix timesZ = Matrix.ofRows(new double[] {zReal, zImaginary}, new double[] {-zImaginary, zReal});
        return new Lanczos(
                u -> plusPolynomial(
                        c.times(resolvent.solve(b.times(u))).plus(d.map.apply(u)), u, timesZ, Matrix::times),
                y -> plusPolynomial(
                        b.transposeTimes(resolvent.solveAdjoint(c.transposeTimes(y)))
                                .plus(d.transpose.apply(y)),
                        y,
                        timesZ.transposed(),
                        Matrix::transposeTimes),
                b.columns(),
                steps);
    }

    private Matrix plusPolynomial(Matrix start, Matrix vector, Matrix timesZ, BinaryOperator<Matrix> product) {
        Matrix sum = start;
        Matrix power = vector;
        for (Matrix coefficient : polynomial) {
            sum = sum.plus(product.apply(coefficient, power));
            power = power.times(timesZ);
        }
        return sum;
    }
}

package org.perimor.core.transform.internal.sampling;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Memory;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.internal.StateScaling;
import org.perimor.core.transform.internal.sampling.TimeGrid.Piece;
import org.perimor.core.transform.internal.sampling.TimeGrid.Span;

/**
 * A rule that makes a step of length {@code h} from {@code E x' = A x + B u}. Where several samples share a step, the
 * hold follows each in turn, and the other two take their mean over the step.
 */
public enum Scheme {
    /** Exact for an input that is constant over each step. */
    ZOH("zero-order hold"),

    /** The trapezoidal rule, with the state {@code (I - A h/2) x - B u h/2}, which keeps the model causal. */
    TUSTIN("Tustin's rule"),

    /** {@code E x+ = (E + h A) x + h B u}, which keeps {@code E} and sparsity. */
    EULER("Euler's explicit rule");

    /** Beyond this order, the dense result of a sparse model takes gigabytes, and minutes for each step. */
    private static final int MOST_SPARSE_ORDER = 5000;

    /** A step in the making holds about this many matrices of its size. */
    private static final int WORKING_COPIES = 12;

    private static final String USE_EULER = "--scheme euler keeps a sparse model sparse.";

    private final String label;

    Scheme(String label) {
        this.label = label;
    }

    public static Scheme named(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    public String label() {
        return label;
    }

    /** Returns the steps of one period. Steps that are made of the same pieces share their matrices. */
    public List<StoredStep> steps(StoredModel model, TimeGrid grid, Work work) {
        List<Span> spans = IntStream.range(0, grid.steps()).mapToObj(grid::span).toList();
        List<Span> distinct = spans.stream().distinct().toList();
        List<StoredStep> samples = this == EULER ? model.storedSteps() : explicit(model, distinct.size(), work);
        var done = new AtomicInteger();
        List<StoredStep> made = Parallel.map(distinct.size(), index -> {
            work.report("Discretising", (double) done.getAndIncrement() / distinct.size());
            return requireFinite(step(samples, distinct.get(index), grid.stepTime(), work));
        });
        if (this == EULER) {
            EulerStability.warnIfLost(samples.get(0), grid.stepTime(), work);
        }
        var bySpan = new HashMap<Span, StoredStep>();
        IntStream.range(0, made.size()).forEach(index -> bySpan.put(distinct.get(index), made.get(index)));
        return spans.stream()
                .map(span -> Objects.requireNonNull(bySpan.get(span)))
                .toList();
    }

    private StoredStep step(List<StoredStep> samples, Span span, double h, Work work) {
        StoredStep output = samples.get(span.outputSample());
        if (this == ZOH) {
            Flow flow = span.pieces().stream()
                    .map(piece -> hold(samples.get(piece.sample()), piece.seconds(), work))
                    .reduce(Flow::then)
                    .orElseThrow();
            return new StoredStep(flow.transition(), flow.input(), output.c(), output.d(), null);
        }
        Operator ah = integral(samples, span, StoredStep::a, 1);
        Operator bh = integral(samples, span, StoredStep::b, 1);
        if (this == TUSTIN) {
            return tustin(ah.dense(), bh.dense(), output, work);
        }
        Operator e = output.e() == null ? null : integral(samples, span, step -> Objects.requireNonNull(step.e()), h);
        return new StoredStep(sum(ah, e == null ? SparseMatrix.identity(ah.rows()) : e), bh, output.c(), output.d(), e);
    }

    private static Flow hold(StoredStep sample, double seconds, Work work) {
        return Flow.of(sample.a().dense(), sample.b().dense(), seconds, work);
    }

    /** Inverts in scaled states, since a companion form looks singular however its rows and columns are scaled once. */
    private static Matrix inverse(Step step, Work work) {
        Realization system = Realization.periodic(List.of(step));
        StateScaling scaling = StateScaling.of(system, work);
        Projection units = scaling.restore(Projection.identity(system.orders()));
        Matrix solved = Equilibrated.of(scaling.apply(system).step(0).a())
                .orElseThrow(() -> new RefusalException(
                        Kind.NUMERICAL, "Tustin's rule fails on a pole at 2 / step. Give another --step."))
                .solve(units.lefts().get(0));
        return solved.scaledRows(units.rights().get(0).columnNorms());
    }

    private static StoredStep tustin(Matrix ah, Matrix bh, StoredStep output, Work work) {
        Matrix inverse = inverse(
                new Step(
                        ah.scaled(-0.5).plusIdentity(1),
                        bh,
                        output.c().dense(),
                        output.d().dense()),
                work);
        Matrix b = inverse.times(bh);
        return new StoredStep(
                inverse.scaled(2).plusIdentity(-1),
                b,
                output.c().times(inverse),
                output.d().dense().plus(0.5, output.c().times(b)),
                null);
    }

    /** Returns the integral of a matrix over a step, divided by {@code divisor}. */
    private static Operator integral(
            List<StoredStep> samples, Span span, Function<StoredStep, Operator> matrix, double divisor) {
        Operator total = null;
        for (Piece piece : span.pieces()) {
            double weight = piece.seconds() / divisor;
            Operator sample = matrix.apply(samples.get(piece.sample()));
            Operator term = sample instanceof SparseMatrix sparse
                    ? sparse.map((row, column, value) -> weight * value)
                    : sample.dense().scaled(weight);
            total = total == null ? term : sum(total, term);
        }
        return Objects.requireNonNull(total);
    }

    private static Operator sum(Operator first, Operator second) {
        return first instanceof SparseMatrix left && second instanceof SparseMatrix right
                ? left.plus(1, right)
                : first.dense().plus(second.dense());
    }

    /** Returns the samples as {@code x' = A x + B u} with dense {@code A} and {@code B}. */
    private List<StoredStep> explicit(StoredModel model, int distinctSteps, Work work) {
        requireDenseFits(model, distinctSteps);
        return Parallel.map(model.steps(), k -> {
            work.checkCancelled();
            StoredStep sample = model.step(k);
            Operator e = sample.e();
            UnaryOperator<Matrix> solve = e == null ? matrix -> matrix : nonsingular(e, k)::solve;
            return new StoredStep(
                    solve.apply(sample.a().dense()), solve.apply(sample.b().dense()), sample.c(), sample.d(), null);
        });
    }

    private Equilibrated nonsingular(Operator e, int step) {
        return Optional.of(e)
                .filter(square -> square.rows() == square.columns())
                .flatMap(square -> Equilibrated.of(square.dense()))
                .orElseThrow(() -> new RefusalException(
                        Kind.MODEL,
                        "E at step %d is singular, and %s needs a nonsingular one in a periodic model. Eliminate the"
                                + " algebraic states, or"
                                + " give --scheme euler, which keeps E.",
                        step,
                        label));
    }

    void requireDenseFits(StoredModel model, int distinctSteps) {
        double order = model.step(0).a().columns();
        if (model.isSparse() && order > MOST_SPARSE_ORDER) {
            throw new RefusalException(
                    Kind.LIMIT,
                    "The sparse model has %.0f states, and %s would make it dense. Reduce it first, or note"
                            + " that %s",
                    order,
                    label,
                    USE_EULER);
        }
        model.requireDenseFits();
        double copies = model.steps() + distinctSteps + WORKING_COPIES * Math.min(distinctSteps, Parallel.threads());
        Memory.require(
                copies * order * (order + model.step(0).b().columns()),
                "Discretising this model",
                model.isSparse() ? USE_EULER : "");
    }

    private static StoredStep requireFinite(StoredStep step) {
        if (!step.a().isFinite() || !step.b().isFinite()) {
            throw new RefusalException(
                    Kind.NUMERICAL,
                    "Within one step the model grows beyond the range of numbers. Give a shorter --step.");
        }
        return step;
    }
}

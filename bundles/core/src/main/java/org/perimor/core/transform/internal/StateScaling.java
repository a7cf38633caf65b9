package org.perimor.core.transform.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.Osborne;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/**
 * A model's states in the units that {@link Osborne} finds, so that the user's units change no result. {@code A} is
 * balanced alone first, which gives a companion form its time scale, and then with {@code B} and {@code C}.
 */
public final class StateScaling {
    /** Units that all lie within this factor of each other are not worth a copy of the matrices. */
    private static final double HARMLESS = 16;

    /** After a transient the Gramians are chosen by their trace, so the user's units stay while they do no harm. */
    private static final double HARMLESS_AFTER_TRANSIENT = 1e4;

    /** A milder scaling is not worth losing the symmetry or the contraction that a sparse model may have. */
    private static final double HARMLESS_IF_SPARSE = 256;

    /**
     * A state of a sparse model moves only if its flows are this far apart, which the edge of a grid does not reach.
     */
    private static final double GRID_IMBALANCE = 8;

    /** Empty if the states keep their units. */
    private final List<double[]> units;

    private StateScaling(List<double[]> units, double harmless) {
        DoubleSummaryStatistics all =
                units.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        this.units = all.getMax() > harmless * all.getMin() ? units : List.of();
    }

    public static StateScaling none() {
        return new StateScaling(List.of(), HARMLESS);
    }

    public static StateScaling of(Realization system, Progress progress) {
        double harmless = system.transientSteps() == 0 ? HARMLESS : HARMLESS_AFTER_TRANSIENT;
        Optional<Step> rates = rates(system);
        if (rates.isPresent()) {
            double[] shared =
                    units(List.of(StoredStep.of(rates.get())), 0, 1, progress).get(0);
            return new StateScaling(Collections.nCopies(system.length(), shared), harmless);
        }
        return new StateScaling(
                units(system.steps().stream().map(StoredStep::of).toList(), system.transientSteps(), 1, progress),
                harmless);
    }

    /**
     * Returns how much a step changes the states, {@code |A - I|}, if they keep their meaning from step to step. That
     * is what must be balanced: in a finely sampled model, the identity would hide all the dynamics.
     */
    public static Optional<Step> rates(Realization system) {
        int order = system.maxOrder();
        List<Step> steps = system.steps().subList(0, system.length() - (system.period() == 0 ? 1 : 0));
        boolean keepsStates = steps.stream()
                .allMatch(step -> step.order() == order
                        && step.nextOrder() == order
                        && (system.length() == 1
                                || IntStream.range(0, order)
                                                .mapToDouble(
                                                        i -> Math.abs(step.a().get(i, i) - 1))
                                                .sum()
                                        < order / 2.0));
        if (system.isContinuous() || !keepsStates) {
            return Optional.empty();
        }
        double share = 1.0 / steps.size();
        return steps.stream()
                .map(step -> new Step(
                        step.a().plusIdentity(-1).map(entry -> share * Math.abs(entry)),
                        Matrix.wrap(order, 1, step.b().transposed().columnNorms()),
                        Matrix.wrap(1, order, step.c().columnNorms()),
                        Matrix.zeros(1, 1)))
                .reduce((sum, term) -> new Step(
                        sum.a().plus(term.a()), sum.b().plus(term.b()), sum.c().plus(term.c()), sum.d()));
    }

    /**
     * Returns the scaling of a model as it is stored, for iterations that drop what is small. Where the order does not
     * change, all steps share it.
     */
    public static StateScaling ofSparse(StoredModel model, Progress progress) {
        if (model.storedSteps().stream().map(StoredStep::e).anyMatch(e -> e != null && e.rows() != e.columns())) {
            return none();
        }
        List<StoredStep> steps =
                model.storedSteps().stream().map(StateScaling::withoutE).toList();
        int order = model.orders()[0];
        if (steps.stream().anyMatch(step -> step.a().rows() != order || step.a().columns() != order)) {
            return new StateScaling(units(steps, model.transientSteps(), GRID_IMBALANCE, progress), HARMLESS_IF_SPARSE);
        }
        double[] shared =
                units(List.of(envelope(steps)), 0, GRID_IMBALANCE, progress).get(0);
        return new StateScaling(Collections.nCopies(steps.size(), shared), HARMLESS_IF_SPARSE);
    }

    /** Returns the scaling that gives each state equal columns in the two Gramian factors, if both are not zero. */
    public static StateScaling byGramians(List<Matrix> reachability, List<Matrix> observability) {
        List<double[]> units = IntStream.range(0, reachability.size())
                .mapToObj(k -> {
                    double[] reached = reachability.get(k).columnNorms();
                    double[] seen = observability.get(k).columnNorms();
                    return IntStream.range(0, seen.length)
                            .mapToDouble(i -> reached[i] * seen[i] == 0
                                    ? 1
                                    : Math.scalb(1.0, (Math.getExponent(reached[i]) - Math.getExponent(seen[i])) / 2))
                            .toArray();
                })
                .toList();
        return new StateScaling(units, HARMLESS);
    }

    private static List<double[]> units(
            List<StoredStep> steps, int transientSteps, double tolerated, Progress progress) {
        return new Osborne(steps.stream().map(StoredStep::a).toList(), transientSteps)
                .balance(progress)
                .balance(
                        steps.stream().map(StoredStep::b).toList(),
                        steps.stream().map(StoredStep::c).toList(),
                        tolerated,
                        progress)
                .units();
    }

    /** Divides each equation by its diagonal entry of {@code E}, or else its largest, which stands in for solving. */
    private static StoredStep withoutE(StoredStep step) {
        Operator e = step.e();
        if (e == null) {
            return step;
        }
        var sizes = new double[e.rows()];
        SparseMatrix.of(e).forEach((i, j, value) -> sizes[i] = Math.max(sizes[i], Math.abs(value)));
        Arrays.setAll(sizes, i -> e.get(i, i) == 0 ? sizes[i] : Math.abs(e.get(i, i)));
        return scaled(step, Vectors.ones(step.a().columns()), sizes);
    }

    /** Returns a step that has every flow of these. */
    private static StoredStep envelope(List<StoredStep> steps) {
        SparseMatrix a = steps.stream()
                .map(step -> SparseMatrix.of(step.a()).map((i, j, value) -> Math.abs(value) / steps.size()))
                .reduce((sum, term) -> sum.plus(1, term))
                .orElseThrow();
        Matrix b = Matrix.zeros(a.rows(), 1);
        Matrix c = Matrix.zeros(1, a.rows());
        for (StoredStep step : steps) {
            SparseMatrix.of(step.b()).forEach((i, j, value) -> b.data()[i] += Math.abs(value));
            SparseMatrix.of(step.c()).forEach((i, j, value) -> c.data()[j] += Math.abs(value));
        }
        return new StoredStep(a, b, c, Matrix.zeros(1, 1), null);
    }

    /** Returns the system in the new units. */
    public Realization apply(Realization system) {
        return units.isEmpty()
                ? system
                : system.mapInParallel((k, step) ->
                        scaled(k, StoredStep.of(step), system.next(k)).dense());
    }

    /** Returns the model in the new units. Its equations take the units of the states that they lead to. */
    public StoredModel apply(StoredModel model) {
        return units.isEmpty()
                ? model
                : model.withSteps(Parallel.map(
                        model.steps(),
                        k -> scaled(k, model.step(k), k + 1 < model.steps() ? k + 1 : model.transientSteps())));
    }

    private StoredStep scaled(int k, StoredStep step, int next) {
        return scaled(
                step,
                units.get(k),
                next < units.size() ? units.get(next) : Vectors.ones(step.a().rows()));
    }

    private static StoredStep scaled(StoredStep step, double[] units, double[] nextUnits) {
        double[] rows = Vectors.reciprocals(nextUnits);
        Operator e = step.e();
        return new StoredStep(
                step.a().scaled(rows, units),
                step.b().scaled(rows, Vectors.ones(step.b().columns())),
                step.c().scaled(Vectors.ones(step.c().rows()), units),
                step.d(),
                e == null ? null : e.scaled(rows, nextUnits));
    }

    /** Turns a projection of the scaled system into the same one of the original. */
    public Projection restore(Projection inner) {
        return moved(inner, units);
    }

    /** Turns a projection of the original into the same one of the scaled system. */
    public Projection apply(Projection outer) {
        return moved(outer, units.stream().map(Vectors::reciprocals).toList());
    }

    private static Projection moved(Projection projection, List<double[]> units) {
        return units.isEmpty()
                ? projection
                : new Projection(
                        Parallel.map(
                                units.size(),
                                k -> projection.lefts().get(k).scaledColumns(Vectors.reciprocals(units.get(k)))),
                        Parallel.map(
                                units.size(), k -> projection.rights().get(k).scaledRows(units.get(k))));
    }
}

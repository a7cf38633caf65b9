package org.perimor.core.analysis.internal.sparse;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Measure;
import org.perimor.core.analysis.internal.Sweep;
import org.perimor.core.analysis.internal.check.Check;
import org.perimor.core.analysis.internal.check.DirectResponse;
import org.perimor.core.analysis.internal.check.Probe;
import org.perimor.core.analysis.internal.norm.InducedNorm;
import org.perimor.core.analysis.internal.norm.Lanczos;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Lazy;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;

/**
 * Estimates the induced norm of a large stable model, and its distance from small ones.
 *
 * <p>The periodic part is judged by the peak of its frequency response: on its {@link ImpulseResponse} if that ends,
 * and else on a {@link SparseResponse}, whose peak a direct solve confirms. A transient, a finite horizon, or a period
 * that has no such response is judged by the largest gain over a long stretch of time, in some forty simulations.
 */
public final class SparseGain implements Measure {
    /** The relative accuracy that an estimate aims at. */
    public static final double ACCURACY = 0.02;

    private static final int MOST_LIFTED_CHANNELS = 256;
    private static final int LANCZOS_STEPS = 20;

    /** A horizon of this many time constants brings the gain within about a percent of the norm. */
    private static final double TIME_CONSTANTS = 30;

    /** What a transient adds to the norm of the periodic part has died away after this many. */
    private static final double TIME_CONSTANTS_OF_TRANSIENT = 5;

    private static final int LEAST_PERIODS = 10;

    /** However fast the modes die away, a horizon needs many steps to hold a nearly steady input. */
    private static final int LEAST_STEPS = 200;

    /** The multiplications that one simulation may take, beyond the transient and two periods. */
    private static final double BUDGET = 1e8;

    /** What a step costs apart from its arithmetic, in multiplications. */
    private static final double OVERHEAD = 2000;

    private final SparseSystem system;
    private final StoredModel model;
    private final SparseSpectrum spectrum;
    private final Lazy<Optional<ImpulseResponse>> impulses = new Lazy<>(this::impulseResponse);
    private final Lazy<Optional<Surrogate>> surrogate = new Lazy<>(this::surrogate);

    /** The small system with the response of the large one, and about its norm. */
    private record Surrogate(Realization lifted, double size) {}

    public SparseGain(SparseSystem system, SparseSpectrum spectrum) {
        this.system = system;
        this.spectrum = spectrum;
        model = system.model();
    }

    @Override
    public Peak norm(Work work) {
        List<Step> none = model.storedSteps().stream()
                .map(step -> new Step(
                        Matrix.zeros(0, 0),
                        Matrix.zeros(0, step.d().columns()),
                        Matrix.zeros(step.d().rows(), 0),
                        Matrix.zeros(step.d().rows(), step.d().columns())))
                .toList();
        return distance("norm", model.with(new Realization(none, model.transientSteps(), system.isContinuous())), work);
    }

    @Override
    public Peak error(StoredModel reduced, Work work) {
        return Monodromy.isStable(reduced.realization(), work)
                ? distance("error", reduced, work)
                : Peak.of(Double.POSITIVE_INFINITY);
    }

    /** Simulates only if the frequency response passes. */
    @Override
    public boolean isWithin(StoredModel reduced, double level, Work work) {
        return Monodromy.isStable(reduced.realization(), work)
                && steadyDistance(reduced, work).norm() <= level
                && simulatedDistance(reduced, work) <= level;
    }

    /** Returns the impulse response, if it ends. */
    Optional<ImpulseResponse> impulses(Work work) {
        return impulses.get(work);
    }

    private Peak distance(String figure, StoredModel small, Work work) {
        Peak steady = steadyDistance(small, work);
        if (impulses(work).isEmpty() && steady.hasInput()) {
            var probe = new Probe(steady.frequency(), steady.input());
            var given = new DirectResponse(
                    model,
                    LowRankGramians.needsSolves(system, spectrum.radius())
                            ? DirectResponse.Solves.SPARSE_FACTORS
                            : DirectResponse.Solves.SPARSE_PRODUCTS);
            double direct = probe.on(given, work)
                    .minus(probe.on(DirectResponse.of(small.realization()), work))
                    .atLeast();
            steady = Check.reconciled(
                    figure,
                    steady,
                    direct,
                    surrogate.get(work).orElseThrow().size(),
                    ACCURACY * steady.norm() + rounding(),
                    work);
        }
        return steady.withNorm(Math.max(steady.norm(), simulatedDistance(small, work)));
    }

    /** Returns the least rounding error of a response, whose terms may cancel. */
    private double rounding() {
        int k = model.transientSteps();
        return Tolerances.ROUNDING
                * system.b(k).norm()
                * system.c(k).dense().norm()
                / (system.isContinuous() ? system.growth() : 1);
    }

    private Peak steadyDistance(StoredModel small, Work work) {
        work.report("Induced norm", Double.NaN);
        return impulses(work)
                .map(full -> full.minus(ImpulseResponse.of(SparseSystem.unscaled(small, work), longest(), work))
                        .peak(work))
                .or(() -> surrogate
                        .get(work)
                        .map(full -> InducedNorm.highestGain(
                                full.lifted().minus(SparseResponse.lifted(small.realization())),
                                Tolerances.ROUNDING * full.size(),
                                work)))
                .orElse(Peak.of(0));
    }

    private Optional<ImpulseResponse> impulseResponse(Work work) {
        return spectrum.lifetime().isPresent() && isLiftable()
                ? Optional.of(ImpulseResponse.of(system, longest(), work))
                : Optional.empty();
    }

    /** Returns for how many periods a response is followed. A reduced delay rings on for many times its length. */
    private int longest() {
        return (int) (TIME_CONSTANTS * spectrum.lifetime().orElseThrow());
    }

    private boolean isLiftable() {
        Sweep period = Sweep.period(system, Progress.NONE);
        return model.period() == 1
                || (model.period() > 1 && Math.max(period.inputs(), period.outputs()) <= MOST_LIFTED_CHANNELS);
    }

    /** A response that comes with a warning gives way to simulations, if those can be long enough. */
    private Optional<Surrogate> surrogate(Work work) {
        if (!isLiftable()) {
            return Optional.empty();
        }
        var own = new Work(work);
        Realization lifted = SparseResponse.surrogate(system, spectrum.radius(), own);
        if (!own.notes().isEmpty() && !system.isContinuous() && isLongEnough(periods(TIME_CONSTANTS))) {
            return Optional.empty();
        }
        work.addAll(own.notes());
        // Without the states that only rounding errors tell from nothing, each distance is quick.
        return Optional.of(StablePart.ifStable(lifted, Matrix.ROOT_EPSILON, own)
                .map(part -> new Surrogate(part.balanced(own), part.largestValue()))
                .orElseGet(() -> new Surrogate(
                        lifted, InducedNorm.highestGain(lifted, 0, own).norm())));
    }

    /** Returns the gain over the first steps from a zero state, or 0 if the frequency response covers all. */
    private double simulatedDistance(StoredModel small, Work work) {
        boolean hasResponse = impulses(work).isPresent() || surrogate.get(work).isPresent();
        if (hasResponse && model.transientSteps() == 0) {
            return 0;
        }
        int periods = periods(hasResponse ? TIME_CONSTANTS_OF_TRANSIENT : TIME_CONSTANTS);
        if (!hasResponse && !isLongEnough(periods)) {
            work.warn(
                    "The norm and the error are estimated over %d periods, too few for the slowest mode to settle, so"
                            + " they may be too low.",
                    periods);
        }
        int end = model.transientSteps() + periods * model.period();
        var first = new Sweep(system, 0, end, work);
        var second = new Sweep(SparseSystem.unscaled(small, work), 0, end, work);
        return new Lanczos(
                        u -> first.times(u).minus(second.times(u)),
                        y -> first.transposeTimes(y).minus(second.transposeTimes(y)),
                        first.inputs(),
                        LANCZOS_STEPS)
                .value();
    }

    /** Returns the periods that last so many time constants, as far as the budget allows. */
    private int periods(double timeConstants) {
        double cost = IntStream.range(model.transientSteps(), model.steps())
                .mapToDouble(k -> system.cost(k) + OVERHEAD)
                .sum();
        int least = Math.max(LEAST_PERIODS, LEAST_STEPS / Math.max(1, model.period()));
        return (int) Math.max(2, Math.min(Math.max(least, timeConstants * timeConstant()), BUDGET / cost));
    }

    private boolean isLongEnough(int periods) {
        return periods >= TIME_CONSTANTS / 3 * timeConstant();
    }

    /** Returns the periods in which the slowest mode falls by the factor e, or that a delay lasts. */
    private double timeConstant() {
        double radius = spectrum.radius();
        return Math.max(
                spectrum.lifetime().orElse(0) / TIME_CONSTANTS_OF_TRANSIENT,
                radius < 1 ? -1 / Math.log(radius) : Double.POSITIVE_INFINITY);
    }
}

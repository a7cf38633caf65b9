package org.perimor.core.analysis.internal.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Noted;
import org.perimor.core.analysis.internal.PeakSearch;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.Gramians;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.Bilinear;

/**
 * Estimates the induced norm of a large stable model, and its distance from small ones.
 *
 * <p>The periodic part is judged by the peak of its frequency response, on a {@link SparseResponse} that is built once.
 * A transient, a finite horizon, or a period that has no such response is judged by {@link HorizonGain}.
 */
public final class SparseGain {
    private static final String TASK = "Induced norm";
    private static final int MOST_LIFTED_CHANNELS = 256;

    /** A horizon of this many time constants brings the gain within about a percent of the norm. */
    private static final double TIME_CONSTANTS = 30;

    /** What a transient adds to the norm of the periodic part has died away after this many. */
    private static final double TIME_CONSTANTS_OF_TRANSIENT = 5;

    private static final int LEAST_PERIODS = 10;

    /** The multiplications that one simulation may take, beyond the transient and two periods. */
    private static final double BUDGET = 1e8;

    /** What a step costs apart from its arithmetic, in multiplications. */
    private static final double OVERHEAD = 2000;

    private final SparseSystem system;
    private final StoredModel model;
    private final double radius;
    private @Nullable Noted<Optional<Realization>> response;

    /** Prepares the estimates for a system whose largest multiplier has about that modulus. */
    public SparseGain(SparseSystem system, double radius) {
        this.system = system;
        this.radius = radius;
        model = system.model();
    }

    public double norm(Work work) {
        return Math.max(
                response(work).map(full -> peak(full, work)).orElse(0.0),
                simulation(work).map(gain -> gain.of(system)).orElse(0.0));
    }

    /** Returns the distance from a small stable system with the same transient, period and channels. */
    public double distance(Realization small, Work work) {
        return Math.max(steadyDistance(small, work), simulatedDistance(small, work));
    }

    /** Returns whether that distance is at most the level. It simulates only if the frequency response passes. */
    public boolean isWithin(Realization small, double level, Work work) {
        return steadyDistance(small, work) <= level && simulatedDistance(small, work) <= level;
    }

    private double steadyDistance(Realization small, Work work) {
        return response(work)
                .map(full -> peak(full.minus(SparseResponse.lifted(small)), work))
                .orElse(0.0);
    }

    private double simulatedDistance(Realization small, Work work) {
        return simulation(work)
                .map(gain -> gain.between(system, SparseSystem.unscaled(StoredModel.of(small), work)))
                .orElse(0.0);
    }

    private static double peak(Realization lifted, Work work) {
        work.report(TASK, Double.NaN);
        return PeakSearch.highest(Bilinear.imageOf(lifted), work);
    }

    private synchronized Optional<Realization> response(Work work) {
        if (response == null) {
            response = isLiftable() ? lift(work) : new Noted<>(Optional.empty(), List.of());
        }
        return work.take(response);
    }

    private boolean isLiftable() {
        int channels = Stream.of(model.inputs(), model.outputs())
                .mapToInt(counts -> Arrays.stream(counts, model.transientSteps(), model.steps())
                        .sum())
                .max()
                .orElseThrow();
        return model.period() == 1 || (model.period() > 1 && channels <= MOST_LIFTED_CHANNELS);
    }

    /** A response that comes with a warning gives way to simulations, if those can be long enough. */
    private Noted<Optional<Realization>> lift(Work work) {
        var own = new Work(work);
        Realization lifted = SparseResponse.surrogate(system, radius, own);
        return !own.notes().isEmpty() && !system.isContinuous() && isLongEnough(periods(TIME_CONSTANTS))
                ? new Noted<>(Optional.empty(), List.of())
                : own.result(Optional.of(minimal(lifted, new Work(work))));
    }

    /** Drops the states that only rounding errors tell from nothing, so that each distance is quick. */
    private static Realization minimal(Realization lifted, Work work) {
        return Gramians.ifStable(lifted, SparseSpectrum.MARGIN, work)
                .map(factors -> Balancing.of(factors, work))
                .map(balancing -> balancing.squareRoot(balancing.ranks()).apply(lifted))
                .orElse(lifted);
    }

    /** Returns the simulation for what the frequency response does not cover, if there is any such thing. */
    private Optional<HorizonGain> simulation(Work work) {
        boolean hasResponse = response(work).isPresent();
        if (hasResponse && model.transientSteps() == 0) {
            return Optional.empty();
        }
        work.report(TASK, Double.NaN);
        int periods = periods(hasResponse ? TIME_CONSTANTS_OF_TRANSIENT : TIME_CONSTANTS);
        if (!hasResponse && !isLongEnough(periods)) {
            work.warn(
                    "The norm and the error are estimated over %d periods, too few for the slowest mode to settle, so"
                            + " they may be too low.",
                    periods);
        }
        return Optional.of(new HorizonGain(model, model.transientSteps() + periods * model.period(), work));
    }

    /** Returns the periods that last so many time constants, as far as the budget allows. */
    private int periods(double timeConstants) {
        double cost = IntStream.range(model.transientSteps(), model.steps())
                .mapToDouble(k -> system.cost(k) + OVERHEAD)
                .sum();
        return (int) Math.max(2, Math.min(Math.max(LEAST_PERIODS, timeConstants * timeConstant()), BUDGET / cost));
    }

    private boolean isLongEnough(int periods) {
        return periods >= TIME_CONSTANTS / 3 * timeConstant();
    }

    /** Returns the periods in which the slowest mode falls by the factor e. */
    private double timeConstant() {
        return radius < 1 ? -1 / Math.log(radius) : Double.POSITIVE_INFINITY;
    }
}

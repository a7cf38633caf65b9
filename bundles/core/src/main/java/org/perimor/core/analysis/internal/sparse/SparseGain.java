package org.perimor.core.analysis.internal.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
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
 * A transient, a finite horizon, or a period too long to lift is judged by {@link HorizonGain}.
 */
public final class SparseGain {
    private static final int MOST_LIFTED_CHANNELS = 256;

    /** A horizon of this many time constants brings the gain within about a percent of the norm. */
    private static final double TIME_CONSTANTS = 30;

    private static final int LEAST_PERIODS = 10;

    /** The multiplications that one simulation may take, beyond the transient and two periods. */
    private static final double BUDGET = 1e8;

    /** What a step costs apart from its arithmetic, in multiplications. */
    private static final double OVERHEAD = 2000;

    private final SparseSystem system;
    private final StoredModel model;
    private final double radius;
    private @Nullable Realization surrogate;
    private List<Note> surrogateNotes = List.of();

    /** Prepares the estimates for a system whose largest multiplier has about that modulus. */
    public SparseGain(SparseSystem system, double radius) {
        this.system = system;
        this.radius = radius;
        model = system.model();
    }

    public double norm(Work work) {
        double steady = isLifted() ? peak(surrogate(work), work) : 0;
        return isSimulated() ? Math.max(steady, horizonGain(work).of(system)) : steady;
    }

    /** Returns the distance from a small stable system with the same transient, period and channels. */
    public double distance(Realization small, Work work) {
        double steady = isLifted() ? peak(surrogate(work).minus(SparseResponse.lifted(small)), work) : 0;
        return isSimulated()
                ? Math.max(
                        steady, horizonGain(work).between(system, SparseSystem.unscaled(StoredModel.of(small), work)))
                : steady;
    }

    private boolean isLifted() {
        return model.period() > 0
                && (model.period() == 1
                        || Stream.of(model.inputs(), model.outputs())
                                .allMatch(counts -> Arrays.stream(counts, model.transientSteps(), model.steps())
                                                .sum()
                                        <= MOST_LIFTED_CHANNELS));
    }

    private boolean isSimulated() {
        return model.transientSteps() > 0 || !isLifted();
    }

    private static double peak(Realization lifted, Work work) {
        work.report("Induced norm", Double.NaN);
        return PeakSearch.highest(Bilinear.imageOf(lifted), work);
    }

    private synchronized Realization surrogate(Work work) {
        if (surrogate == null) {
            var own = new Work(work);
            surrogate = minimal(SparseResponse.surrogate(system, radius, own), new Work(work));
            surrogateNotes = own.notes();
        }
        work.addAll(surrogateNotes);
        return surrogate;
    }

    /** Drops the states that only rounding errors tell from nothing, so that each distance is quick. */
    private static Realization minimal(Realization lifted, Work work) {
        return Gramians.ifStable(lifted, SparseSpectrum.MARGIN, work)
                .map(factors -> Balancing.of(factors, work))
                .map(balancing -> balancing.squareRoot(balancing.ranks()).apply(lifted))
                .orElse(lifted);
    }

    private HorizonGain horizonGain(Work work) {
        work.report("Induced norm", Double.NaN);
        double cost = IntStream.range(model.transientSteps(), model.steps())
                .mapToDouble(k -> system.cost(k) + OVERHEAD)
                .sum();
        double settling = radius < 1 ? -TIME_CONSTANTS / Math.log(radius) : Double.POSITIVE_INFINITY;
        int periods = (int) Math.max(2, Math.min(Math.max(LEAST_PERIODS, settling), BUDGET / cost));
        if (model.period() > 0 && !isLifted() && periods < settling / 3) {
            work.warn(
                    "The norm and the error are estimated over %d periods, too few for the slowest mode to settle,"
                            + " so they may be too low.",
                    periods);
        }
        return new HorizonGain(model, model.transientSteps() + periods * model.period(), work);
    }
}

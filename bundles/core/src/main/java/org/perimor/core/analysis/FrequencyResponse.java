package org.perimor.core.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.Route;
import org.perimor.core.analysis.internal.descriptor.DescriptorSplit;
import org.perimor.core.analysis.internal.norm.Exponent;
import org.perimor.core.analysis.internal.norm.LiftedResponse;
import org.perimor.core.analysis.internal.norm.StandIn;
import org.perimor.core.analysis.internal.parts.Parts;
import org.perimor.core.analysis.internal.sparse.SparseResponse;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.Difference;

/**
 * The gain against frequency: the largest singular value of the transfer function of one period, lifted. Its peak is
 * the induced norm of a stable periodic model. A transient is left out. The options are {@link Overview#OPTIONS}.
 */
public final class FrequencyResponse {
    /** A plot of a large dense model resolves gains down to about this share of the peak. */
    private static final double DEPTH = 1e-10;

    private final LiftedResponse response;
    private final boolean isContinuous;

    /** What turns a frequency into the angle of one period. */
    private final double periodTime;

    private final String unit;

    private FrequencyResponse(LiftedResponse response, Model model) {
        this.response = response;
        isContinuous = model.timing().isContinuous();
        OptionalDouble stepTime = model.timing().stepTime();
        periodTime = isContinuous ? 1 : model.period() * stepTime.orElse(1);
        unit = isContinuous || stepTime.isPresent() ? "rad/s" : "rad/step";
    }

    /** Prepares the response of a model, with its unstable modes. That of a large sparse model is an estimate. */
    public static FrequencyResponse of(Model given, Options options, Progress progress) {
        var work = new Work(progress);
        StoredModel model = periodicPart(Route.discretised(given, options, work));
        return Route.take(
                List.of(model),
                own -> new FrequencyResponse(LiftedResponse.of(lifted(model, own), own), model),
                own -> dense(Parts.of(model, options, own), own),
                work);
    }

    /** Prepares the response of the first model less the second, without the unstable modes that both have. */
    public static FrequencyResponse ofDifference(Model first, Model second, Options options, Progress progress) {
        var work = new Work(progress);
        List<StoredModel> both =
                Difference.aligned(Route.discretised(first, options, work), Route.discretised(second, options, work));
        StoredModel one = periodicPart(both.get(0));
        StoredModel other = periodicPart(both.get(1));
        return Route.take(
                List.of(one, other),
                own -> new FrequencyResponse(LiftedResponse.of(lifted(one, own).minus(lifted(other, own)), own), one),
                own -> dense(Parts.ofDifference(one, other, options, own), own),
                work);
    }

    private static Realization lifted(StoredModel model, Work work) {
        return model.isSparse() || model.isDescriptor()
                ? SparseResponse.of(model, work)
                : SparseResponse.lifted(model.realization());
    }

    private static FrequencyResponse dense(Parts parts, Work work) {
        StablePart stable = parts.stable();
        Realization shown = StandIn.of(stable, stable.largestValue(), DEPTH, work);
        Realization whole =
                parts.unstable().map(unstable -> shown.plus(unstable.kept())).orElse(shown);
        List<Matrix> polynomial =
                parts.descriptor().map(DescriptorSplit::noncausalPolynomial).orElse(List.of());
        return new FrequencyResponse(LiftedResponse.of(whole, work).plus(polynomial), parts.model());
    }

    private static StoredModel periodicPart(StoredModel model) {
        if (model.period() == 0) {
            throw new RefusalException(
                    Kind.MODEL, "A finite horizon has no frequency response. Look at its time response.");
        }
        return new StoredModel(
                model.storedSteps().subList(model.transientSteps(), model.steps()),
                0,
                model.timing(),
                Names.NONE,
                List.of());
    }

    /** Returns the unit of the frequencies. */
    public String unit() {
        return unit;
    }

    /**
     * Returns rising, positive frequencies for a logarithmic axis: that many evenly spread, and the sharpest
     * resonances. In discrete time they end at half the frequency of the period, where the response folds back.
     */
    public double[] frequencies(int count) {
        List<Exponent> modes = response.exponents();
        double last = isContinuous
                ? 10 * modes.stream().mapToDouble(Exponent::speed).max().orElse(1)
                : Math.PI;
        double slowest = modes.stream().mapToDouble(Exponent::speed).min().orElse(last);
        double first = Math.max(Math.min(slowest / 10, last / 100), last * (isContinuous ? 1e-14 : 1e-7));
        DoubleStream spread = IntStream.range(0, count)
                .mapToDouble(i -> last * Math.pow(first / last, (double) i / Math.max(1, count - 1)));
        DoubleStream resonances = modes.stream()
                .filter(mode -> Math.abs(mode.growth()) < mode.turn() && mode.growth() != 0)
                .sorted(Comparator.comparingDouble(mode -> Math.abs(mode.growth()) / mode.turn()))
                .limit(count)
                .mapToDouble(Exponent::turn);
        return DoubleStream.concat(spread, resonances)
                .filter(angle -> angle >= first && angle <= last)
                .map(angle -> angle / periodTime)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns the gain at each frequency. */
    public double[] gains(double[] frequencies, Progress progress) {
        var work = new Work(progress);
        var gains = new double[frequencies.length];
        Parallel.forEach(gains.length, i -> {
            work.report("Frequency response", (double) i / gains.length);
            gains[i] = response.gain(frequencies[i] * periodTime, LiftedResponse.PRECISE)
                    .value();
        });
        return gains;
    }
}

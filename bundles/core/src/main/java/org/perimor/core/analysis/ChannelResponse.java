package org.perimor.core.analysis;

import java.util.List;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.internal.Route;
import org.perimor.core.analysis.internal.check.DirectResponse;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;

/**
 * The complex response {@code d + c (z E - A)^-1 b} of a time-invariant model from one input to one output, by solves
 * with the model's own matrices. In continuous time {@code z = i w}, and otherwise {@code z = exp(i w Ts)}.
 *
 * @since 0.2
 */
public final class ChannelResponse {
    private final List<Matrix> values;

    private ChannelResponse(List<Matrix> values) {
        this.values = values;
    }

    /** Returns whether a model has such a response: one step, which repeats for ever. */
    public static boolean takes(Model model) {
        return model.steps() == 1 && model.period() == 1;
    }

    /**
     * Computes the response. At a pole it is not finite.
     *
     * @param input counted from 0, as is {@code output}
     * @param frequencies in the {@linkplain FrequencyResponse#unit() unit} of the model's frequency response
     */
    public static ChannelResponse of(Model model, int input, int output, double[] frequencies, Progress progress) {
        if (!takes(model)) {
            throw new RefusalException(RefusalException.Kind.MODEL, "Only a time-invariant model has a phase.");
        }
        if (input < 0 || input >= model.inputs()[0] || output < 0 || output >= model.outputs()[0]) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "The model has no channel from input %d to output %d.",
                    input + 1,
                    output + 1);
        }
        var work = new Work(progress);
        var response = new DirectResponse(
                StoredModel.of(model),
                Route.startsSparse(model) ? DirectResponse.Solves.SPARSE_FACTORS : DirectResponse.Solves.DENSE);
        Matrix unit = Matrix.of(model.inputs()[0], 2, (i, part) -> i == input && part == 0 ? 1 : 0);
        return new ChannelResponse(Parallel.map(frequencies.length, at -> {
            work.report("Frequency response", (double) at / frequencies.length);
            DirectResponse.Outputs found = response.at(
                            frequencies[at] * model.timing().stepTime().orElse(1), work)
                    .apply(unit);
            return found.values()
                    .rowRange(output, output + 1)
                    .scaled(Double.isFinite(found.uncertainty()) ? 1 : Double.NaN);
        }));
    }

    /** Returns the real part at each frequency. */
    public double[] real() {
        return values.stream().mapToDouble(value -> value.get(0, 0)).toArray();
    }

    /** Returns the imaginary part at each frequency. */
    public double[] imaginary() {
        return values.stream().mapToDouble(value -> value.get(0, 1)).toArray();
    }
}

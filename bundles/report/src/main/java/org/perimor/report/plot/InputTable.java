package org.perimor.report.plot;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;
import org.perimor.core.transform.Discretization;

/**
 * A user's table of inputs, read by its headings.
 *
 * @param headers one for each column, or none
 * @param notes on how the table was read, which become part of the response's
 */
public record InputTable(List<String> headers, DMatrixRMaj values, List<Note> notes) {
    /** Times are often written with few digits, so they may be off by this share of a step. */
    private static final double SLACK = 0.05;

    /** Returns a model's response to these inputs. Their times set the sampling of a continuous-time model. */
    public ResponseTable respond(Model model, Options options, Progress progress) {
        var columns = new InputColumns(headers.stream().map(Heading::of).toList(), values, model);
        OptionalDouble step = columns.times().stream()
                .filter(times -> times.length > 1)
                .mapToDouble(InputTable::spacing)
                .findFirst();
        Options sampling = model.timing().isContinuous() && step.isPresent() && !options.has(Discretization.STEP)
                ? options.with(Discretization.STEP, step.getAsDouble())
                : options;
        ResponseTable response = ResponseTable.of(model, columns.inputs(), sampling, progress);
        if (step.isPresent()
                && (model.timing().isContinuous() || model.timing().stepTime().isPresent())) {
            requireSameTimes(step.getAsDouble(), response.columns().get(0));
        }
        return new ResponseTable(
                response.headers(),
                response.columns(),
                Stream.of(notes, columns.notes(), response.notes())
                        .flatMap(List::stream)
                        .toList());
    }

    private static double spacing(double[] times) {
        double step = (times[times.length - 1] - times[0]) / (times.length - 1);
        for (int row = 1; row < times.length; row++) {
            if (!(step > 0 && Math.abs(times[row] - times[0] - row * step) <= SLACK * step)) {
                throw new RefusalException(
                        Kind.ARGUMENT,
                        "The signal's times must rise evenly, and %s does not fit. Resample it.",
                        Digits.of(times[row]));
            }
        }
        return step;
    }

    private static void requireSameTimes(double step, double[] times) {
        int last = times.length - 1;
        if (Math.abs(times[last] - last * step) > SLACK * step + 1e-4 * times[last]) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "The signal has a row every %.6g s, and the model a step every %.6g s. Resample the signal, or"
                            + " leave out its times.",
                    step,
                    times[1]);
        }
    }
}

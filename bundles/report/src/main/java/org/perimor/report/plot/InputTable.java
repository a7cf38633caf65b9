package org.perimor.report.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;
import org.perimor.core.transform.Discretization;

/**
 * A user's table of inputs, read by its headings. A first column headed "time" or "t" gives the times. Headings that
 * are the names of the model's inputs may stand in any order.
 */
public record InputTable(List<String> headers, DMatrixRMaj values) {
    private static final Pattern UNIT = Pattern.compile("\\s*[\\[(].*[\\])]\\s*$");

    /** Times are often written with few digits, so they may be off by this share of a step. */
    private static final double SLACK = 0.05;

    /** Returns a model's response to these inputs. Their times set the sampling of a continuous-time model. */
    public ResponseTable respond(Model model, Options options, Progress progress) {
        boolean hasTimes = !headers.isEmpty()
                && values.numCols > Arrays.stream(model.inputs()).max().orElse(0)
                && Set.of("time", "t").contains(word(headers.get(0)));
        OptionalDouble step = hasTimes && values.numRows > 1 ? OptionalDouble.of(spacing()) : OptionalDouble.empty();
        Options sampling = model.timing().isContinuous() && step.isPresent() && !options.has(Discretization.STEP)
                ? options.with(Discretization.STEP, step.getAsDouble())
                : options;
        ResponseTable response = ResponseTable.of(model, inputs(model, hasTimes ? 1 : 0), sampling, progress);
        if (step.isPresent()
                && (model.timing().isContinuous() || model.timing().stepTime().isPresent())) {
            requireSameTimes(step.getAsDouble(), response.columns().get(0));
        }
        return response;
    }

    private double spacing() {
        double first = values.get(0, 0);
        double step = (values.get(values.numRows - 1, 0) - first) / (values.numRows - 1);
        for (int row = 1; row < values.numRows; row++) {
            if (!(step > 0 && Math.abs(values.get(row, 0) - first - row * step) <= SLACK * step)) {
                throw new RefusalException(
                        Kind.ARGUMENT,
                        "The signal's times must rise evenly, and %s does not fit. Resample it.",
                        Digits.of(values.get(row, 0)));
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

    private DMatrixRMaj inputs(Model model, int first) {
        List<String> given = headers.stream().skip(first).map(InputTable::word).toList();
        List<String> names = model.names().inputs().stream()
                .map(signal -> word(signal.name()))
                .toList();
        boolean areNamed = given.size() == values.numCols - first
                && given.size() == names.size()
                && Set.copyOf(names).size() == names.size()
                && given.containsAll(names);
        var inputs = new DMatrixRMaj(values.numRows, values.numCols - first);
        for (int input = 0; input < inputs.numCols; input++) {
            int column = first + (areNamed ? given.indexOf(names.get(input)) : input);
            for (int row = 0; row < inputs.numRows; row++) {
                inputs.set(row, input, values.get(row, column));
            }
        }
        return inputs;
    }

    private static String word(String heading) {
        return UNIT.matcher(heading).replaceFirst("").strip().toLowerCase(Locale.ROOT);
    }
}

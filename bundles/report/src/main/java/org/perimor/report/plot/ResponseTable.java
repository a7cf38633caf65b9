package org.perimor.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Simulation;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;

/**
 * Time responses as a table, for the command line and the workbench alike. The first column is the time.
 *
 * @param columns one for each header
 */
public record ResponseTable(List<String> headers, List<double[]> columns, List<Note> notes) {
    /** A response, and what its columns are called after the name of the output. */
    private record Run(String suffix, Simulation simulation) {}

    /** Returns the responses to a step, or to an impulse, on each input in turn. */
    public static ResponseTable ofEachInput(Model model, boolean isImpulse, Options options, Progress progress) {
        int inputs = Math.max(1, Arrays.stream(model.inputs()).max().orElse(0));
        List<Run> runs = IntStream.range(0, inputs)
                .mapToObj(input -> new Run(
                        inputs == 1 ? "" : " from " + name(model.names().inputs(), input, "u"),
                        isImpulse
                                ? Simulation.impulse(model, input, options, progress)
                                : Simulation.step(model, input, options, progress)))
                .toList();
        return of(model, runs);
    }

    /** Returns the response to a signal that has a row for each step and a column for each input. */
    public static ResponseTable of(Model model, DMatrixRMaj signal, Options options, Progress progress) {
        return of(model, List.of(new Run("", Simulation.of(model, signal, options, progress))));
    }

    private static ResponseTable of(Model model, List<Run> runs) {
        Simulation first = runs.get(0).simulation();
        var headers = new ArrayList<>(List.of("time [" + first.timeUnit() + "]"));
        var columns = new ArrayList<>(List.of(first.times()));
        for (Run run : runs) {
            DMatrixRMaj outputs = run.simulation().outputs();
            IntStream.range(0, outputs.numCols).forEach(output -> {
                headers.add(name(model.names().outputs(), output, "y") + run.suffix());
                columns.add(IntStream.range(0, outputs.numRows)
                        .mapToDouble(time -> outputs.get(time, output))
                        .toArray());
            });
        }
        return new ResponseTable(
                headers,
                columns,
                runs.stream()
                        .flatMap(run -> run.simulation().notes().stream())
                        .distinct()
                        .toList());
    }

    private static String name(List<Signal> signals, int index, String letter) {
        return index < signals.size() && !signals.get(index).name().isBlank()
                ? signals.get(index).name()
                : letter + (index + 1);
    }

    /** Returns a row for each time. */
    public List<double[]> rows() {
        return IntStream.range(0, columns.get(0).length)
                .mapToObj(time ->
                        columns.stream().mapToDouble(column -> column[time]).toArray())
                .toList();
    }
}

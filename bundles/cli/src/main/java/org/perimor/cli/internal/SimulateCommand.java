package org.perimor.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.analysis.Simulation;
import org.perimor.core.model.Model;
import org.perimor.io.Tables;

/** Time responses, as a table. */
final class SimulateCommand implements Command {
    private static final Option<String> SIGNAL = Option.text(
                    "signal",
                    "step or impulse, on each input in turn; or a CSV file with a row for each step and a column for"
                            + " each input.")
            .withDefault("step");

    /** A response, and what its columns are called after the name of the output. */
    private record Run(String suffix, Simulation simulation) {}

    @Override
    public String name() {
        return "simulate";
    }

    @Override
    public String summary() {
        return "Compute the response to a step, an impulse or your own inputs.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(
                        Stream.<Option<?>>of(SIGNAL, Arguments.OUT, Arguments.OVERWRITE), Simulation.OPTIONS.stream())
                .toList();
    }

    @Override
    public void run(Invocation call, Answer answer) {
        Options options = call.arguments().options(Simulation.OPTIONS);
        String signal = call.arguments().find(SIGNAL).orElseThrow();
        Optional<Path> out = call.target(Arguments.OUT, ".csv");
        out.ifPresent(path -> call.requireNotInput(path, List.of(signal)));
        Model model = call.model();
        List<Run> runs = runs(model, signal, options, call, answer);

        Simulation first = runs.get(0).simulation();
        var headers = new ArrayList<>(List.of("time [" + first.timeUnit() + "]"));
        var columns = new ArrayList<>(List.of(first.times()));
        for (Run run : runs) {
            answer.note(run.simulation().notes());
            DMatrixRMaj outputs = run.simulation().outputs();
            for (int i = 0; i < outputs.numCols; i++) {
                int output = i;
                headers.add(Phrases.name(model.names().outputs(), i, "y") + run.suffix());
                columns.add(IntStream.range(0, outputs.numRows)
                        .mapToDouble(time -> outputs.get(time, output))
                        .toArray());
            }
        }
        List<double[]> rows = IntStream.range(0, columns.get(0).length)
                .mapToObj(time ->
                        columns.stream().mapToDouble(column -> column[time]).toArray())
                .toList();
        if (out.isPresent()) {
            Tables.write(out.get(), headers, rows);
            answer.line("Simulated " + rows.size() + " steps.");
            answer.row("Written to", out.get().toString());
        } else {
            answer.line("Simulated " + rows.size() + " steps.");
        }
        answer.put("columns", headers);
        answer.put("rows", rows);
    }

    private static List<Run> runs(Model model, String signal, Options options, Invocation call, Answer answer) {
        if (!signal.equals("step") && !signal.equals("impulse")) {
            DMatrixRMaj inputs =
                    answer.take(Tables.read(Invocation.path(signal))).matrix();
            return List.of(new Run("", call.onModel(() -> Simulation.of(model, inputs, options, call.progress()))));
        }
        int inputs = Math.max(1, Arrays.stream(model.inputs()).max().orElse(0));
        return call.onModel(() -> IntStream.range(0, inputs)
                .mapToObj(j -> {
                    Simulation simulation = signal.equals("step")
                            ? Simulation.step(model, j, options, call.progress())
                            : Simulation.impulse(model, j, options, call.progress());
                    return new Run(
                            inputs == 1
                                    ? ""
                                    : " from " + Phrases.name(model.names().inputs(), j, "u"),
                            simulation);
                })
                .toList());
    }
}

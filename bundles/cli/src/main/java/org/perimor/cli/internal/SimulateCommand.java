package org.perimor.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.analysis.Simulation;
import org.perimor.core.model.Model;
import org.perimor.io.Table;
import org.perimor.io.Tables;
import org.perimor.report.plot.InputTable;
import org.perimor.report.plot.ResponseTable;

/** Time responses, as a table. */
final class SimulateCommand implements Command {
    private static final Option<String> SIGNAL = Option.text(
                    "signal",
                    "step or impulse, on each input in turn; or a CSV file with a row for each step and a column for"
                            + " each input, headed by its name or a part of it.")
            .withDefault("step");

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
        out.ifPresent(path -> call.requireNotInput(path, List.of(Invocation.path(signal))));
        Model model = call.model();
        ResponseTable table = respond(model, signal, options, call);
        answer.note(table.notes());
        List<double[]> rows = table.rows();
        if (out.isPresent()) {
            Tables.write(out.get(), table.headers(), rows);
            answer.line("Simulated " + rows.size() + " steps.");
            answer.row("Written to", out.get().toString());
        } else {
            Tables.text(table.headers(), rows).lines().forEach(answer::line);
        }
        answer.put("columns", table.headers());
        answer.put("rows", rows);
    }

    private static ResponseTable respond(Model model, String signal, Options options, Invocation call) {
        if (signal.equals("step") || signal.equals("impulse")) {
            return call.onModel(
                    () -> ResponseTable.ofEachInput(model, signal.equals("impulse"), options, call.progress()));
        }
        Noted<Table> table = Tables.readColumns(Invocation.path(signal));
        var inputs = new InputTable(table.value().headers(), table.value().matrix(), table.notes());
        return call.onModel(() -> inputs.respond(model, options, call.progress()));
    }
}

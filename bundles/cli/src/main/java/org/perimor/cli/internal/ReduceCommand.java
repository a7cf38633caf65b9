package org.perimor.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perimor.core.Option;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;
import org.perimor.io.OutputFiles;
import org.perimor.report.HtmlReport;

/** The main job. */
final class ReduceCommand implements Command {
    private static final Option<String> REPORT =
            Option.text("report", "Also write a report with plots, as one HTML page.");

    static final Map<Target.Kind, Option<String>> TARGETS = new EnumMap<>(Map.of(
            Target.Kind.ORDER, Option.text("order", "Target: at most this many states at any step."),
            Target.Kind.ORDERS,
                    Option.text("orders", "Target: at most these many states, with one number for each step."),
            Target.Kind.BOUND,
                    Option.text("bound", "Target: an error bound of at most this. 5% is a share of the norm."),
            Target.Kind.ERROR,
                    Option.text(
                            "error",
                            "Target: a measured error of at most this. The default target is 1%, of the norm."),
            Target.Kind.THRESHOLD,
                    Option.text(
                            "threshold",
                            "Target: drop the Hankel singular values up to this. 1% is a share of the largest.")));

    @Override
    public String name() {
        return "reduce";
    }

    @Override
    public String summary() {
        return "Make a smaller model, and measure its error.";
    }

    @Override
    public List<Option<?>> options() {
        var options = new ArrayList<Option<?>>(TARGETS.values());
        options.addAll(
                List.of(Arguments.OUT, Invocation.PROJECTIONS, Arguments.OVERWRITE, REPORT, SavedReduction.CANDIDATE));
        options.addAll(MethodChoice.declared(Reducer.OPTIONS));
        return options;
    }

    @Override
    public Arguments expand(Arguments typed) {
        return SavedReduction.expand(this, typed);
    }

    @Override
    public void run(Invocation call, Answer answer) {
        Target target = target(call.arguments());
        var choice = new MethodChoice(call.arguments(), Reducer.OPTIONS, answer);
        Optional<Path> out = call.modelTarget();
        Optional<Path> reportPath = call.target(REPORT, ".html", ".htm");

        Model model = call.model();

        Reduction reduction =
                call.onModel(() -> choice.analyse(model, call.progress()).reduce(target, call.progress()));
        boolean showsOutputs = reduction.error().isPresent() && model.outputs()[0] > 1;
        List<Reduction.OutputError> byOutput =
                showsOutputs ? call.onModel(() -> reduction.errorByOutput(call.progress())) : List.of();

        Optional<String> report = reportPath.map(path -> call.onModel(() ->
                HtmlReport.render(reduction, call.source(), call.arguments().words(this), call.progress())));

        new ReductionAnswer(reduction, byOutput).addTo(answer);
        call.write(reduction.model(), reduction.projections(), out);
        report.ifPresent(page -> {
            OutputFiles.writeText(reportPath.orElseThrow(), page);
            answer.row("Report", reportPath.orElseThrow().toString());
        });
    }

    private static Target target(Arguments arguments) {
        List<Target> given = TARGETS.entrySet().stream()
                .flatMap(entry -> arguments.find(entry.getValue()).stream()
                        .map(text -> UsageException.checking(() -> Target.parse(entry.getKey(), text))))
                .toList();
        if (given.size() > 1) {
            throw new UsageException("Give one target, not both " + given.get(0) + " and " + given.get(1) + ".");
        }
        return given.isEmpty() ? Target.DEFAULT : given.get(0);
    }
}

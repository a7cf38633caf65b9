package org.perimor.cli.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.Option;
import org.perimor.core.analysis.Overview;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.HankelValues;
import org.perimor.io.Tables;
import org.perimor.report.plot.Digits;

/** Hankel singular values. */
final class HankelCommand implements Command {
    private static final int STATES_SHOWN = 20;
    private static final int STEPS_SHOWN = 8;

    @Override
    public String name() {
        return "hsv";
    }

    @Override
    public String summary() {
        return "Show the Hankel singular values: how much each state matters.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(
                        Stream.<Option<?>>of(Arguments.OUT, Arguments.OVERWRITE),
                        MethodChoice.declared(Overview.OPTIONS).stream())
                .toList();
    }

    @Override
    public void run(Invocation call, Answer answer) {
        var choice = new MethodChoice(call.arguments(), Overview.OPTIONS, answer);
        Optional<Path> out = call.target(Arguments.OUT, ".csv");
        Model model = call.model();

        HankelValues found = call.onModel(() -> choice.hankelValues(model, call.progress()));
        answer.note(found.notes());

        List<double[]> values = found.values();
        addTable(
                found.isEstimate() ? "Estimates of the leading Hankel singular values" : "Hankel singular values",
                values,
                answer);
        if (!rows(found.noncausal()).isEmpty()) {
            addTable("Noncausal Hankel singular values", found.noncausal(), answer);
        }
        out.ifPresent(path -> {
            Tables.write(
                    path,
                    IntStream.range(0, values.size()).mapToObj(k -> "step " + k).toList(),
                    rows(values));
            answer.row("Written to", path.toString());
        });
        answer.put("hsv", values);
        answer.put("noncausalHsv", found.noncausal());
        answer.put("gramianTraces", found.isEstimate() ? new double[] {Double.NaN, Double.NaN} : found.traces());
        answer.put("estimate", found.isEstimate());
    }

    /** Shows a column for each step, or the largest and the least over the steps if there are many. */
    private static void addTable(String title, List<double[]> values, Answer answer) {
        boolean isSummary = values.size() > STEPS_SHOWN;
        answer.line(title + (isSummary ? ", over " + values.size() + " steps:" : ":"));
        answer.line(line(
                "state",
                isSummary
                        ? Stream.of("largest", "least")
                        : IntStream.range(0, values.size()).mapToObj(k -> "step " + k)));
        List<double[]> rows = rows(values);
        for (int i = 0; i < Math.min(rows.size(), STATES_SHOWN); i++) {
            DoubleSummaryStatistics all =
                    Arrays.stream(rows.get(i)).filter(Double::isFinite).summaryStatistics();
            DoubleStream cells = isSummary ? DoubleStream.of(all.getMax(), all.getMin()) : Arrays.stream(rows.get(i));
            answer.line(
                    line(String.valueOf(i + 1), cells.mapToObj(value -> Double.isNaN(value) ? "" : Digits.of(value))));
        }
        if (rows.size() > STATES_SHOWN) {
            answer.line("  and " + (rows.size() - STATES_SHOWN) + " more; --json or -o FILE.csv gives all");
        }
    }

    private static String line(String first, Stream<String> cells) {
        return String.format("%7s", first)
                + cells.map(cell -> String.format("%11s", cell))
                        .collect(Collectors.joining())
                        .stripTrailing();
    }

    /** Returns a row for each state, with NaN at the steps that do not have it. */
    private static List<double[]> rows(List<double[]> values) {
        return IntStream.range(
                        0, values.stream().mapToInt(step -> step.length).max().orElse(0))
                .mapToObj(i -> values.stream()
                        .mapToDouble(step -> i < step.length ? step[i] : Double.NaN)
                        .toArray())
                .toList();
    }
}

package org.perimor.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Overview;
import org.perimor.core.bound.Bounds;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.core.reduction.Figure;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.report.plot.BoundPlots;
import org.perimor.report.plot.Digits;
import org.perimor.report.plot.Frequencies;
import org.perimor.report.plot.ResponsePlots;

/** Writes the sections of a report that are words and figures. */
public final class ReportFacts {
    private final Reduction reduction;
    private final Model original;
    private final Bounds bounds;
    private final Page page;

    public ReportFacts(Reduction reduction, Page page) {
        this.reduction = reduction;
        this.page = page;
        original = reduction.analysis().model();
        bounds = reduction.bounds();
    }

    public void summary() {
        String time = original.timing().isContinuous() ? "continuous" : "discrete";
        page.paragraph(String.format(
                Locale.ROOT,
                "%s, in %s time%s. Inputs: %s. Outputs: %s.",
                schedule(),
                time,
                original.timing().stepTime().stream()
                        .mapToObj(seconds -> " with steps of " + Digits.of(seconds) + " s")
                        .collect(Collectors.joining()),
                range(original.inputs()),
                range(original.outputs())));
        OptionalDouble error = reduction.error();
        page.cards(List.of(
                new Page.Card("States", range(reduction.model().orders()), "from " + range(original.orders())),
                new Page.Card(BoundPlots.lowerName(bounds), Digits.below(bounds.lower()), ofNorm(bounds.lower())),
                new Page.Card(
                        errorName(),
                        error.isPresent() ? Digits.of(error.getAsDouble()) : "–",
                        error.isPresent() ? ofNorm(error.getAsDouble()) : "not measured"),
                new Page.Card(BoundPlots.upperName(bounds), Digits.above(bounds.upper()), ofNorm(bounds.upper()))));
        page.paragraph("The error is the induced norm of the difference between the two models: the largest ratio of"
                + " the l2 norm of the outputs' error to that of the inputs. "
                + (bounds.isEstimate()
                        ? "The estimates come from approximate Gramians. They are not proven, and the error may lie"
                                + " outside them."
                        : "No model of these orders has an error below the lower bound, and this method's error is at"
                                + " most the upper one."));
        if (reduction.analysis().options().get(Reducer.SCALE_CHANNELS)) {
            page.paragraph("These figures and the choice of order are for inputs and outputs that were scaled to equal"
                    + " size. The responses and the errors by output are in the model's own units.");
        }
    }

    public void warnings() {
        notes("Warnings", "warnings", true);
    }

    public void notices() {
        notes("Notices", "notices", false);
    }

    public void method() {
        ReductionMethod method = reduction.analysis().method();
        page.heading("Method");
        page.paragraph(method.label() + ". " + method.description());
        var rows = new ArrayList<List<String>>();
        rows.add(List.of("Target", reduction.target().toString()));
        reduction
                .peakFrequency()
                .ifPresent(peak -> rows.add(List.of("The error peaks at", Frequencies.ofPeak(peak, original))));
        rows.add(List.of(BoundPlots.upperName(bounds), bounds.source()));
        reduction
                .norm()
                .ifPresent(norm -> rows.add(List.of(
                        (reduction.isEstimate() ? "Estimated norm" : "Norm") + " of the original's stable part",
                        Digits.of(norm))));
        rows.add(List.of(
                "Unstable modes kept", Integer.toString(reduction.analysis().unstableOrder())));
        if (original.isDescriptor()) {
            rows.add(List.of("Causal states", range(reduction.orders())));
        }
        for (Figure figure : reduction.figures()) {
            Number value = figure.value();
            rows.add(List.of(figure.label(), value instanceof Double real ? Digits.of(real) : value.toString()));
        }
        rows.add(List.of("Time, without measuring", Digits.of(reduction.seconds()) + " s"));
        page.table(List.of(), rows);
        if (!original.history().isEmpty()) {
            page.heading("Origin of the model");
            page.list("notices", original.history());
        }
    }

    /** Measures each output alone, if there are several and the whole has a finite, measured error. */
    public List<Reduction.OutputError> measureOutputs(Progress progress) {
        boolean isWorthIt = Double.isFinite(reduction.error().orElse(Double.NaN)) && original.outputs()[0] > 1;
        return isWorthIt ? reduction.errorByOutput(progress) : List.of();
    }

    public void outputs(List<Reduction.OutputError> outputs) {
        List<Signal> names = original.names().outputs();
        List<List<String>> rows = outputs.stream()
                .map(output -> List.of(
                        ResponsePlots.nameOf(names, "Output", output.output()),
                        names.isEmpty() ? "" : names.get(output.output()).unit(),
                        Digits.of(output.norm()),
                        Digits.of(output.error()),
                        percent(output.error(), output.norm())))
                .toList();
        if (!rows.isEmpty()) {
            page.heading("Error by output");
            page.paragraph("Root mean squares under unit white noise on all inputs, which are H2 norms.");
            page.table(List.of("Output", "Unit", "Original", "Error", "Share"), rows);
        }
    }

    private void notes(String heading, String style, boolean areWarnings) {
        List<String> texts = reduction.notes().stream()
                .filter(note -> note.isWarning() == areWarnings)
                .map(Note::text)
                .toList();
        if (!texts.isEmpty()) {
            page.heading(heading);
            page.list(style, texts);
        }
    }

    private String errorName() {
        return reduction.error().isEmpty() ? "Error" : reduction.isEstimate() ? "Estimated error" : "Measured error";
    }

    private String schedule() {
        return switch (Overview.Kind.of(original)) {
            case TIME_INVARIANT -> "A time-invariant model";
            case PERIODIC -> "A periodic model of " + original.period() + " steps";
            case EVENTUALLY_PERIODIC ->
                "A model with a transient of " + original.transientSteps() + " and a period of " + original.period();
            case FINITE_HORIZON -> "A model over a finite horizon of " + original.steps() + " steps";
        };
    }

    private String ofNorm(double value) {
        String share = percent(value, reduction.norm().orElse(0));
        return share.isEmpty() ? "" : share + " of the norm";
    }

    private static String percent(double part, double whole) {
        return whole > 0 && Double.isFinite(whole) ? Digits.percent(part / whole) : "";
    }

    private static String range(int[] counts) {
        IntSummaryStatistics range = Arrays.stream(counts).summaryStatistics();
        return (range.getMin() < range.getMax() ? range.getMin() + " to " : "") + range.getMax();
    }
}

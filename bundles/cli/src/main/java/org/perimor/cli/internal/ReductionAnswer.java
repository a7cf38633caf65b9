package org.perimor.cli.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.perimor.core.bound.Bounds;
import org.perimor.core.linalg.Engine;
import org.perimor.core.reduction.Reduction;
import org.perimor.report.plot.Digits;

/** The figures of a reduction, as text and as JSON. */
record ReductionAnswer(Reduction reduction, List<Reduction.OutputError> byOutput) {
    private static final int OUTPUTS_SHOWN = 4;

    void addTo(Answer answer) {
        answer.note(reduction.notes());
        addText(answer);
        addJson(answer);
    }

    private void addText(Answer answer) {
        int[] orders = reduction.model().orders();
        Bounds bounds = reduction.bounds();
        answer.line(Phrases.change(reduction.analysis().model().orders(), orders) + ", " + error() + ".");
        if (Phrases.varies(orders)) {
            answer.row("Orders", Phrases.byStep(orders));
        }
        if (!Arrays.equals(orders, reduction.orders())) {
            answer.row("Causal", Phrases.count(reduction.orders(), "state") + "; the others are kept whole");
        }
        reduction
                .peakFrequency()
                .ifPresent(peak -> answer.row(
                        "Peak error", Phrases.frequency(peak, reduction.model().timing())));
        answer.row(
                bounds.isEstimate() ? "Estimates" : "Bounds",
                (bounds.isEstimate()
                                ? "error from about " + Digits.of(bounds.lower()) + " to about "
                                        + Digits.of(bounds.upper())
                                : Digits.below(bounds.lower()) + " <= error <= " + Digits.above(bounds.upper()))
                        + (bounds.terms().stream().noneMatch(term -> term.value() > 0)
                                ? " (" + bounds.source() + ")"
                                : ", the sum of"));
        BoundsCommand.addTermRows(bounds, answer);
        reduction
                .figures()
                .forEach(figure -> answer.line("  " + figure.label() + ": "
                        + (figure.value() instanceof Double number ? Digits.of(number) : figure.value())));
        addOutputRows(answer);
        answer.row(
                "Method",
                String.format(
                        Locale.ROOT,
                        "%s, %.2f s on %s",
                        reduction.analysis().method().id(),
                        reduction.seconds(),
                        Engine.backend()));
    }

    private String error() {
        if (reduction.error().isEmpty() && Double.isInfinite(reduction.bounds().upper())) {
            return "with an error that was not measured";
        }
        if (reduction.error().isEmpty()) {
            return (reduction.bounds().isEstimate() ? "with an error estimated at under " : "with an error of at most ")
                    + Digits.above(reduction.bounds().upper());
        }
        double error = reduction.error().getAsDouble();
        double norm = reduction.norm().orElseThrow();
        String share = Double.isFinite(error / norm)
                ? ", which is " + Phrases.percent(error, norm) + " of the norm " + Digits.of(norm)
                : "";
        return (reduction.isEstimate() ? "with an estimated error of " : "with an error of ")
                + Digits.of(error)
                + share;
    }

    /** Shows the outputs that suffer most, relative to their own size. */
    private void addOutputRows(Answer answer) {
        List<Reduction.OutputError> worst = byOutput.stream()
                .filter(output -> Double.isFinite(output.error() / output.norm()))
                .sorted(Comparator.comparingDouble(output -> -output.error() / output.norm()))
                .toList();
        for (int i = 0; i < Math.min(OUTPUTS_SHOWN, worst.size()); i++) {
            Reduction.OutputError output = worst.get(i);
            answer.row(
                    i == 0 ? "RMS error" : "", Phrases.percent(output.error(), output.norm()) + " of " + name(output));
        }
        if (worst.size() > OUTPUTS_SHOWN) {
            answer.row("", "less for the other " + (worst.size() - OUTPUTS_SHOWN) + " outputs; --json lists all");
        }
    }

    private String name(Reduction.OutputError output) {
        return Phrases.name(reduction.model().names().outputs(), output.output(), "output ");
    }

    private void addJson(Answer answer) {
        Bounds bounds = reduction.bounds();
        answer.put("method", reduction.analysis().method().id());
        answer.put("orders", reduction.orders());
        answer.put("errorBound", bounds.upper());
        answer.put("lowerBound", bounds.lower());
        answer.put("error", reduction.error().orElse(Double.NaN));
        answer.put("peakFrequency", reduction.peakFrequency().orElse(Double.NaN));
        answer.put("norm", reduction.norm().orElse(Double.NaN));
        answer.put("estimate", bounds.isEstimate() || reduction.isEstimate());
        answer.put("boundSource", bounds.source());
        answer.put("boundTerms", BoundsCommand.terms(bounds));
        answer.put("liftedAt", Double.NaN);
        reduction.figures().forEach(figure -> answer.put(figure.key(), figure.value()));
        answer.put("unstableOrder", reduction.analysis().unstableOrder());
        answer.put("seconds", reduction.seconds());
        answer.put("backend", Engine.backend());
        answer.put(
                "outputErrors",
                byOutput.stream()
                        .map(output -> new TreeMap<String, Object>(
                                Map.of("name", name(output), "h2Error", output.error(), "h2Norm", output.norm())))
                        .toList());
        answer.put("hsv", reduction.analysis().hankelValues());
    }
}

package org.perimor.ui.internal.source;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.perimor.core.Options;
import org.perimor.core.bound.Bounds;
import org.perimor.core.reduction.Reduction;
import org.perimor.report.plot.BoundPlots;
import org.perimor.report.plot.Digits;
import org.perimor.report.plot.Frequencies;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Fact;
import org.perimor.ui.parts.ModelSource;

/** A reduction, with all that it takes to repeat it. */
public record ReductionResult(ModelSource source, Options options, Reduction reduction) {
    /** Returns the command that repeats the reduction. */
    public CommandLine command() {
        return CommandLine.reduce(source, reduction.analysis().method(), reduction.target(), options);
    }

    /** Returns the error, with its share of the norm if that is known. */
    public String error() {
        if (reduction.error().isEmpty()) {
            return "not measured";
        }
        String value = Digits.of(reduction.error().getAsDouble());
        return share().map(share -> value + " (" + share + ")").orElse(value);
    }

    /** Returns the error as a percentage of the norm. */
    public Optional<String> share() {
        double share =
                100 * reduction.error().orElse(Double.NaN) / reduction.norm().orElse(Double.NaN);
        return Double.isFinite(share)
                ? Optional.of(Digits.of(BigDecimal.valueOf(share)
                                .round(new MathContext(2))
                                .doubleValue()) + "%")
                : Optional.empty();
    }

    /** Returns every figure of the reduction. */
    public List<Fact> facts() {
        Bounds bounds = reduction.bounds();
        var facts = new ArrayList<>(List.of(
                new Fact("States", Wording.range(reduction.orders())),
                new Fact(reduction.isEstimate() ? "Estimated error" : "Error", error()),
                new Fact(BoundPlots.lowerName(bounds), Digits.below(bounds.lower())),
                new Fact(BoundPlots.upperName(bounds), Digits.above(bounds.upper())),
                new Fact("From", bounds.source())));
        reduction
                .peakFrequency()
                .ifPresent(peak -> facts.add(2, new Fact("Peak at", Frequencies.ofPeak(peak, reduction.model()))));
        reduction
                .norm()
                .ifPresent(norm ->
                        facts.add(new Fact(reduction.isEstimate() ? "Estimated norm" : "Norm", Digits.of(norm))));
        if (reduction.analysis().unstableOrder() > 0) {
            facts.add(new Fact("Unstable", Integer.toString(reduction.analysis().unstableOrder())));
        }
        reduction
                .figures()
                .forEach(figure -> facts.add(
                        new Fact(figure.label(), Digits.of(figure.value().doubleValue()))));
        facts.add(new Fact("Method", reduction.analysis().method().label()));
        facts.add(new Fact("Seconds", Digits.of(reduction.seconds())));
        if (command().exists()) {
            facts.add(new Fact("Command", command().toString()));
        }
        return facts;
    }
}

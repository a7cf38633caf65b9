package org.perimor.ui.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.perimor.core.analysis.Overview;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.model.Model;
import org.perimor.report.plot.Digits;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Fact;

/** The lines of a model's overview. */
final class ModelFacts {
    private static final int LARGEST_PLAIN_POWER = 300;

    private ModelFacts() {}

    /** Returns what is known without any work. */
    static List<Fact> sizes(Model model) {
        var facts = new ArrayList<Fact>();
        facts.add(new Fact("Kind", Wording.kind(model)));
        if (model.transientSteps() > 0) {
            facts.add(new Fact(
                    model.period() == 0 ? "Horizon" : "Transient", Wording.count(model.transientSteps(), "step")));
        }
        if (model.period() > 1) {
            OptionalDouble seconds = model.timing().periodTime();
            facts.add(new Fact(
                    "Period",
                    seconds.isPresent()
                            ? Digits.of(seconds.getAsDouble()) + " s, " + Wording.count(model.period(), "sample")
                            : Wording.count(model.period(), "step")));
        }
        model.timing().stepTime().ifPresent(seconds -> facts.add(new Fact("Step time", Digits.of(seconds) + " s")));
        facts.add(new Fact("States", Wording.range(model.orders())));
        facts.add(new Fact("Inputs", Wording.range(model.inputs())));
        facts.add(new Fact("Outputs", Wording.range(model.outputs())));
        facts.add(new Fact(
                "Form",
                (model.isDescriptor() ? "Descriptor, " : "Standard, ") + (model.isSparse() ? "sparse" : "dense")));
        return facts;
    }

    /** Returns the sizes, the lines on stability, and the history. */
    static List<Fact> of(Model model, List<Fact> stability) {
        var facts = new ArrayList<>(sizes(model));
        facts.addAll(stability);
        for (int at = 0; at < model.history().size(); at++) {
            facts.add(new Fact(at == 0 ? "History" : "", model.history().get(at)));
        }
        return facts;
    }

    static List<Fact> stability(Model model, Overview overview) {
        var facts = new ArrayList<Fact>();
        if (model.period() == 0) {
            return facts;
        }
        facts.add(new Fact("Stability", overview.isStable() ? "Stable" : "Unstable"));
        if (!overview.multipliers().isEmpty()) {
            facts.add(dominant(model, overview));
        }
        if (model.isDescriptor()) {
            facts.add(new Fact("Causal states", Wording.range(overview.finiteOrders())));
        }
        return facts;
    }

    private static Fact dominant(Model model, Overview overview) {
        String remark = overview.hasAllMultipliers() ? "" : " (estimate)";
        if (model.timing().isContinuous() && model.timing().periodTime().isEmpty()) {
            double rightmost = overview.multipliers().stream()
                    .mapToDouble(Multiplier::real)
                    .max()
                    .orElseThrow();
            return new Fact("Rightmost pole", "real part " + Digits.of(rightmost) + remark);
        }
        double power = overview.multipliers().get(0).log10Modulus();
        boolean fitsDouble = Math.abs(power) < LARGEST_PLAIN_POWER || Double.isInfinite(power);
        String modulus =
                fitsDouble ? String.format(Locale.ROOT, "%.7g", Math.pow(10, power)) : "10^" + Digits.of(power);
        return new Fact("Largest multiplier", "modulus " + modulus + remark);
    }
}

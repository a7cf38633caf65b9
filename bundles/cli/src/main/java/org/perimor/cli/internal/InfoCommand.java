package org.perimor.cli.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.analysis.Overview;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.report.plot.Digits;

/** Sizes and stability. */
final class InfoCommand implements Command {
    private static final int SHOWN = 6;
    private static final Option<Boolean> NAMES =
            Option.flag("names", "List the inputs and outputs, with their numbers.");

    @Override
    public String name() {
        return "info";
    }

    @Override
    public String summary() {
        return "Show a model's sizes and its stability.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(Stream.<Option<?>>of(NAMES), Overview.OPTIONS.stream())
                .toList();
    }

    @Override
    public void run(Invocation call, Answer answer) {
        Options options = call.arguments().options(Overview.OPTIONS);
        Model model = call.model();
        Overview overview = call.onModel(() -> Overview.of(model, options, call.progress()));
        answer.note(overview.notes());
        addText(model, overview, answer);
        if (call.arguments().has(NAMES)) {
            addNames("Input ", model.names().inputs(), answer);
            addNames("Output ", model.names().outputs(), answer);
        }
        addJson(model, overview, answer);
    }

    private static void addText(Model model, Overview overview, Answer answer) {
        answer.line(Phrases.summary(model)
                + (model.period() == 0 ? "." : overview.isStable() ? ". Stable." : ". Not stable."));
        answer.row("Time", time(model.timing()));
        if (Phrases.varies(model.orders())) {
            answer.row("Orders", Phrases.byStep(model.orders()));
        }
        if (model.isSparse()) {
            answer.row("Storage", "sparse");
        }
        if (model.isDescriptor()) {
            answer.row(
                    "Descriptor",
                    Phrases.count(overview.finiteOrders(), "finite eigenvalue") + ", index " + overview.index());
        }
        List<Multiplier> values = overview.multipliers();
        if (!values.isEmpty()) {
            boolean arePoles = hasPoles(model);
            String leading = values.stream()
                    .limit(SHOWN)
                    .map(value -> arePoles ? pole(value) : modulus(value))
                    .collect(Collectors.joining(", "));
            answer.row(
                    arePoles ? "Poles" : "Multipliers",
                    (arePoles ? "" : "of modulus ")
                            + leading
                            + (values.size() > SHOWN || !overview.hasAllMultipliers() ? ", ..." : ""));
        }
        model.history().forEach(sentence -> answer.row("History", sentence));
    }

    private static void addNames(String label, List<Signal> signals, Answer answer) {
        for (int i = 0; i < signals.size(); i++) {
            String unit = signals.get(i).unit();
            answer.row(label + (i + 1), signals.get(i).name() + (unit.isEmpty() ? "" : " [" + unit + "]"));
        }
    }

    private static String time(Timing timing) {
        OptionalDouble seconds = timing.isContinuous() ? timing.periodTime() : timing.stepTime();
        return (timing.isContinuous() ? "continuous" : "discrete")
                + (seconds.isEmpty()
                        ? ""
                        : ", " + Digits.of(seconds.getAsDouble())
                                + (timing.isContinuous() ? " s a period" : " s a step"));
    }

    private static boolean hasPoles(Model model) {
        return model.timing().equals(Timing.continuous());
    }

    private static String pole(Multiplier pole) {
        return Digits.of(pole.real())
                + (pole.isReal() ? "" : (pole.imaginary() > 0 ? "+" : "") + Digits.of(pole.imaginary()) + "i");
    }

    private static String modulus(Multiplier multiplier) {
        double logarithm = multiplier.log10Modulus();
        if (Double.isFinite(logarithm) && Math.abs(logarithm) > 300) {
            return String.format(Locale.ROOT, "10^%.1f", logarithm);
        }
        return Math.abs(logarithm) < 1e-3
                ? String.format(Locale.ROOT, "%.9f", multiplier.modulus())
                : Digits.of(multiplier.modulus());
    }

    private static void addJson(Model model, Overview overview, Answer answer) {
        answer.put("kind", overview.kind().label().replace(' ', '-'));
        answer.put("period", model.period());
        answer.put("transient", model.transientSteps());
        answer.put("orders", model.orders());
        answer.put("inputs", model.inputs());
        answer.put("outputs", model.outputs());
        answer.put("stable", overview.isStable());
        answer.put(
                "log10Multipliers",
                overview.multipliers().stream()
                        .map(Multiplier::log10Modulus)
                        .sorted(Comparator.reverseOrder())
                        .toList());
        if (hasPoles(model)) {
            answer.put(
                    "poles",
                    overview.multipliers().stream()
                            .map(pole -> List.of(pole.real(), pole.imaginary()))
                            .toList());
        }
        answer.put("finiteOrders", overview.finiteOrders());
        answer.put("index", overview.index());
        answer.put("continuous", model.timing().isContinuous());
        answer.put("stepTime", model.timing().stepTime().orElse(Double.NaN));
        answer.put("descriptor", model.isDescriptor());
        answer.put("sparse", model.isSparse());
        answer.put("estimate", !overview.hasAllMultipliers());
        answer.put(
                "inputNames", model.names().inputs().stream().map(Signal::name).toList());
        answer.put(
                "outputNames",
                model.names().outputs().stream().map(Signal::name).toList());
    }
}

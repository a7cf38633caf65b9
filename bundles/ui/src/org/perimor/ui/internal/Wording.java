package org.perimor.ui.internal;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jface.action.LegacyActionTools;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Note;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.model.Model;
import org.perimor.core.model.Signal;
import org.perimor.io.OptionLabels;
import org.perimor.io.reduction.OptionTexts;
import org.perimor.workbench.Extensions;

/** Sizes, names and notes as the workbench words them. */
public final class Wording {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private Wording() {}

    /** Returns "1 step" or "2,000 steps". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** Returns the one size that all steps have, or the least and the greatest. */
    public static String range(int[] sizes) {
        IntSummaryStatistics all = Arrays.stream(sizes).summaryStatistics();
        String least = String.format(Locale.ROOT, "%,d", all.getMin());
        return all.getMin() == all.getMax() ? least : String.format(Locale.ROOT, "%s–%,d", least, all.getMax());
    }

    /** Returns a range of sizes with what they count. */
    public static String range(int[] sizes, String noun) {
        return range(sizes) + " " + noun + (range(sizes).equals("1") ? "" : "s");
    }

    /** Returns ten to a power, with a raised exponent. */
    public static String powerOfTen(int power) {
        var text = new StringBuilder(power < 0 ? "10⁻" : "10");
        Integer.toString(Math.abs(power)).chars().forEach(digit -> text.append(SUPERSCRIPTS.charAt(digit - '0')));
        return text.toString();
    }

    /** Returns "Match DC" for the option {@code match-dc}. */
    public static String label(String name) {
        String words = name.replace('-', ' ').replaceAll("\\bdc\\b", "DC");
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** Returns how a model varies with time. */
    public static String kind(Model model) {
        String kind;
        if (model.period() == 0) {
            kind = "Finite horizon";
        } else if (model.transientSteps() > 0) {
            kind = "Eventually periodic";
        } else {
            kind = model.period() == 1 ? "Time-invariant" : "Periodic";
        }
        return kind + (model.timing().isContinuous() ? ", continuous time" : ", discrete time");
    }

    /** Returns a model's kind and sizes in one line. */
    public static String summary(Model model) {
        return kind(model) + ": " + (model.steps() == 1 ? "" : count(model.steps(), "step") + ", ")
                + range(model.orders(), "state") + ", " + range(model.inputs(), "input") + ", "
                + range(model.outputs(), "output");
    }

    /** Returns the name of a signal, or else a noun and its number from 1. */
    public static String signal(List<Signal> signals, String noun, int index) {
        boolean named = index < signals.size() && !signals.get(index).name().isBlank();
        return named ? signals.get(index).name() : noun + " " + (index + 1);
    }

    /** Returns a note or a refusal with the labels of the forms in place of the flags of the command line. */
    public static String message(@Nullable String text) {
        return OptionLabels.of(Extensions.methods(), Extensions.formats()).rewrite(String.valueOf(text));
    }

    /** Returns the given options by their labels. */
    public static String options(Options values, List<? extends Option<?>> declared) {
        Map<String, String> texts = OptionTexts.of(values, declared).byName();
        return declared.stream()
                .filter(option -> texts.containsKey(option.name()))
                .map(option -> option.type() == Boolean.class
                        ? option.label()
                        : (option.label() + " " + texts.get(option.name()) + " " + option.unit()).strip())
                .collect(Collectors.joining(", "));
    }

    /** Returns notes as paragraphs for a dialog. */
    public static String notes(List<Note> notes) {
        return LegacyActionTools.escapeMnemonics(notes.stream()
                .map(note -> (note.isWarning() ? "Warning: " : "") + message(note.text()))
                .collect(Collectors.joining("\n\n")));
    }
}

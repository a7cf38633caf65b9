package org.perimor.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perimor.core.Option;
import org.perimor.core.analysis.Simulation;
import org.perimor.core.reduction.Realizations;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.transform.Channels;
import org.perimor.core.transform.Lifting;
import org.perimor.core.transform.Multirate;

/**
 * Rewrites notes and refusals for the user of a form. They refer to an option as {@code --scale-channels}, and this
 * makes {@code "Scale the channels"} of it. A choice that follows goes with it: {@code "Scheme: euler"}.
 *
 * @since 0.2
 */
public final class OptionLabels {
    /** Dashes within a word, a path or quoted text are the user's own. */
    private static final Pattern REFERENCE =
            Pattern.compile("(?<![^\\s(])--([a-z][a-z0-9-]*+)(?: ([a-z][a-z0-9-]*+))?");

    private static final String METHOD = "method";

    private static final Map<String, String> TARGETS = Map.of(
            "order",
            "Order",
            "orders",
            "Orders by step",
            "bound",
            "Error bound",
            "error",
            "Measured error",
            "threshold",
            "Threshold");

    private final Map<String, String> labels = new HashMap<>();

    private OptionLabels() {}

    /** Returns the labels of the targets, of Perimor's operations, and of these methods and formats. */
    public static OptionLabels of(List<ReductionMethod> methods, List<Format> formats) {
        var known = new OptionLabels();
        Stream.of(
                        Reducer.OPTIONS,
                        Realizations.MINIMAL_OPTIONS,
                        Simulation.OPTIONS,
                        Multirate.OPTIONS,
                        Lifting.UNLIFT_OPTIONS,
                        List.<Option<?>>of(Lifting.AT, Lifting.CYCLIC, Lifting.PERIOD, Option.text(METHOD, "")),
                        Channels.OPTIONS,
                        ModelFiles.OPTIONS)
                .forEach(options -> options.forEach(known::add));
        known.labels.putAll(TARGETS);
        for (ReductionMethod method : methods) {
            known.labels.put(METHOD + " " + method.id(), "Method: " + method.label());
            method.options().forEach(known::add);
        }
        formats.forEach(format -> format.options().forEach(known::add));
        return known;
    }

    private void add(Option<?> option) {
        labels.putIfAbsent(option.name(), option.label());
        option.choices()
                .forEach(choice -> labels.putIfAbsent(option.name() + " " + choice, option.label() + ": " + choice));
    }

    /** Returns the message with a label for each reference. One to an unknown option stays as it is. */
    public String rewrite(String message) {
        return REFERENCE.matcher(message).replaceAll(reference -> Matcher.quoteReplacement(label(reference)));
    }

    private String label(MatchResult reference) {
        String name = reference.group(1);
        String whole = labels.get(reference.group().substring(2));
        if (whole != null) {
            return '"' + whole + '"';
        }
        return labels.containsKey(name) ? '"' + labels.get(name) + "\" " + reference.group(2) : reference.group();
    }
}

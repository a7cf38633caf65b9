package org.perimor.report.plot;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.perimor.core.model.Signal;

/** The heading of a column: a name, and perhaps a unit in brackets. */
record Heading(String text, String name, String unit) {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*?\\S)[\\s_]*(?:\\[(.*)]|\\((.*)\\))");

    private static final Pattern TIME = Pattern.compile("(?i)(?:(?:elapsed|sim|simulation)[ _]?)?"
            + "(?:t|time(?:stamp)?|tout|seconds|secs?|zeit|temps|tiempo|tempo|tijd|tid)"
            + "(?:(?:[ _,/]++|[ _]in[ _])(s|secs?|seconds|[mun]s|min|h))?");

    private static final Pattern COUNTER = Pattern.compile("(?i)k|n|i|step|sample|index|");

    private static final Map<String, Double> SECONDS = Map.of(
            "|-|s|secs?|seconds?", 1.0,
            "ms(ec)?|milliseconds?", 1e-3,
            "[uµμ]s|microseconds?", 1e-6,
            "ns", 1e-9,
            "mins?|minutes?", 60.0,
            "h|hrs?|hours?", 3600.0,
            "d|days?", 86_400.0);

    static Heading of(String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        return parts.matches()
                ? new Heading(
                        text,
                        parts.group(1),
                        Objects.requireNonNullElse(parts.group(2), parts.group(3))
                                .strip())
                : new Heading(text, text, "");
    }

    boolean isTime() {
        return TIME.matcher(name).matches() && !isCounter();
    }

    boolean isCounter() {
        return COUNTER.matcher(name).matches() || unit.matches("(?i)steps?|samples?");
    }

    /** Returns the seconds of the unit, if this is the heading of times in a known one. */
    Optional<Double> seconds() {
        Matcher time = TIME.matcher(name);
        String stated = unit.isEmpty() && time.matches() ? Objects.requireNonNullElse(time.group(1), "") : unit;
        return SECONDS.entrySet().stream()
                .filter(known -> stated.toLowerCase(Locale.ROOT).matches(known.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Returns whether both this and a signal state a unit, and they differ in more than spelling. */
    boolean contradicts(Signal signal) {
        return !plain(unit).isEmpty()
                && !plain(signal.unit()).isEmpty()
                && !plain(unit).equals(plain(signal.unit()));
    }

    private static String plain(String unit) {
        return unit.replaceAll("[-\\s*·.^]", "")
                .replace("²", "2")
                .replace("°", "deg")
                .replace("sec", "s")
                .toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return "'" + text + "'";
    }
}

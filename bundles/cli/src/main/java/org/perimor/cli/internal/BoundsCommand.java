package org.perimor.cli.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Option;
import org.perimor.core.bound.BoundTerm;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.TableBounds;
import org.perimor.io.Tables;
import org.perimor.report.plot.Digits;

/** The best error bounds from a table of truncated values. */
final class BoundsCommand implements Command {
    private static final int TERMS_SHOWN = 6;
    private static final int STEPS_LISTED = 8;

    @Override
    public String name() {
        return "bounds";
    }

    @Override
    public String summary() {
        return "Find the best error bounds from a table of truncated values.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of();
    }

    @Override
    public Operand operand() {
        return Operand.TABLE;
    }

    @Override
    public void run(Invocation call, Answer answer) {
        DMatrixRMaj table = answer.take(Tables.readTruncatedValues(Invocation.path(call.source())));
        TableBounds bounds = call.onModel(() -> TableBounds.of(table, call.progress()));
        answer.line("The error is at most " + number(bounds.best()) + " ("
                + bounds.best().source() + ").");
        addTermRows(bounds.best(), answer);
        answer.row("By intervals", number(bounds.intervals()));
        answer.row("By groups", number(bounds.groups()));
        answer.put("intervals", bounds.intervals().upper());
        answer.put("groups", bounds.groups().upper());
        answer.put("best", bounds.best().upper());
        answer.put("boundSource", bounds.best().source());
        answer.put("boundTerms", terms(bounds.best()));
    }

    private static String number(Bounds bounds) {
        return String.format(
                Locale.ROOT,
                "%.6g",
                new BigDecimal(Math.min(bounds.upper(), Double.MAX_VALUE)).round(new MathContext(6, RoundingMode.UP)));
    }

    /** Shows the largest terms of a time-varying bound. */
    static void addTermRows(Bounds bounds, Answer answer) {
        List<BoundTerm> terms = bounds.terms().stream()
                .filter(term -> term.value() > 0)
                .sorted(Comparator.comparingDouble(BoundTerm::value).reversed())
                .toList();
        terms.stream()
                .limit(TERMS_SHOWN)
                .forEach(term -> answer.row(
                        "", Digits.of(term.value()) + " for the " + kind(term) + " of " + steps(term.steps())));
        if (terms.size() > TERMS_SHOWN) {
            answer.row("", "and " + (terms.size() - TERMS_SHOWN) + " smaller terms; --json lists all");
        }
    }

    static List<Map<String, Object>> terms(Bounds bounds) {
        return bounds.terms().stream()
                .<Map<String, Object>>map(term -> new TreeMap<>(
                        Map.of("kind", kind(term), "steps", term.steps(), "row", term.row(), "value", term.value())))
                .toList();
    }

    private static String kind(BoundTerm term) {
        return term.kind().name().toLowerCase(Locale.ROOT);
    }

    private static String steps(List<Integer> steps) {
        if (steps.size() > STEPS_LISTED) {
            return steps.size() + " steps from " + Collections.min(steps) + " to " + Collections.max(steps);
        }
        return (steps.size() == 1 ? "step " : "steps ")
                + steps.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
}

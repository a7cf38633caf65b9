package org.perimor.ui.internal.reduction;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Target;
import org.perimor.report.plot.Plot;
import org.perimor.report.plot.TradeOffPlot;
import org.perimor.ui.internal.Preferences;
import org.perimor.ui.parts.Lane;

/**
 * Fills in the plot of error against order while nothing more urgent is going on: first the bounds, then one measured
 * error after another, until the time that the preferences allow is spent.
 */
final class Survey {
    private static final int MOST_ORDERS = 30;

    private final Lane lane;
    private final Runnable changed;
    private final Map<Integer, Double> errors = new HashMap<>();
    private final Deque<Integer> pending = new ArrayDeque<>();
    private @Nullable Analysis analysis;
    private @Nullable Plot bounds;
    private @Nullable Plot plot;
    private Duration spent = Duration.ZERO;

    Survey(Widget owner, Runnable changed) {
        this.lane = Lane.unhurried(owner);
        this.changed = changed;
    }

    Optional<Plot> plot() {
        return Optional.ofNullable(plot);
    }

    void pause() {
        lane.cancel();
    }

    void forget() {
        pause();
        analysis = null;
        bounds = null;
        plot = null;
        errors.clear();
        pending.clear();
        spent = Duration.ZERO;
    }

    /** Goes on where it paused, or starts afresh for another analysis. */
    void resume(Analysis subject) {
        if (!subject.equals(analysis)) {
            forget();
            analysis = subject;
        }
        if (bounds == null) {
            plotBounds(subject);
        } else if (!pending.isEmpty() && spent.compareTo(Preferences.surveyTime()) < 0) {
            measure(subject, bounds, pending.element());
        }
    }

    private void plotBounds(Analysis subject) {
        record Start(Plot bounds, int[] orders) {}
        lane.run(
                "Bounds against order",
                progress -> new Start(
                        TradeOffPlot.bounds(subject, progress), TradeOffPlot.ordersToMeasure(subject, MOST_ORDERS)),
                start -> {
                    bounds = start.bounds();
                    plot = bounds;
                    Arrays.stream(start.orders()).forEach(pending::add);
                    resume(subject);
                    changed.run();
                },
                reason -> {});
    }

    private void measure(Analysis subject, Plot base, int order) {
        Instant start = Instant.now();
        Runnable next = () -> {
            pending.remove(order);
            spent = spent.plus(Duration.between(start, Instant.now()));
            resume(subject);
        };
        lane.run(
                "Error at order " + order,
                progress -> subject.reduce(Target.order(order), progress),
                reduction -> {
                    reduction.error().ifPresentOrElse(error -> errors.put(order, error), pending::clear);
                    plot = TradeOffPlot.withErrors(base, errors, reduction.isEstimate());
                    next.run();
                    changed.run();
                },
                reason -> next.run());
    }
}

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
import org.perimor.ui.parts.JobQueue;

/**
 * Fills in the plot of error against order while nothing more urgent is going on: first the bounds, then one measured
 * error after another, until the time that the preferences allow is spent.
 */
final class ErrorSweep {
    private static final int MOST_ORDERS = 30;

    private final JobQueue bounding;
    private final JobQueue measuring;
    private final Runnable changed;
    private final Map<Integer, Double> errors = new HashMap<>();
    private final Deque<Integer> pending = new ArrayDeque<>();
    private @Nullable Analysis analysis;
    private @Nullable Plot bounds;
    private @Nullable Plot plot;
    private Duration spent = Duration.ZERO;
    private boolean paused;

    ErrorSweep(Widget owner, Runnable changed) {
        this.bounding = JobQueue.coalescing(owner);
        this.measuring = JobQueue.coalescing(owner);
        this.changed = changed;
    }

    Optional<Plot> plot() {
        return Optional.ofNullable(plot);
    }

    /** Stops measuring, to leave the processors to more urgent work. */
    void pause() {
        paused = true;
        measuring.cancel();
    }

    void forget() {
        pause();
        bounding.cancel();
        analysis = null;
        bounds = null;
        plot = null;
        errors.clear();
        pending.clear();
        spent = Duration.ZERO;
    }

    /** Starts afresh with the bounds of an analysis, unless it is the present one. */
    void plotBounds(Analysis subject) {
        if (subject.equals(analysis)) {
            return;
        }
        forget();
        analysis = subject;
        record Start(Plot bounds, int[] orders) {}
        bounding.run(
                "Bounds against order",
                progress -> new Start(
                        TradeOffPlot.bounds(subject, progress), TradeOffPlot.ordersToMeasure(subject, MOST_ORDERS)),
                start -> {
                    bounds = start.bounds();
                    plot = bounds;
                    Arrays.stream(start.orders()).forEach(pending::add);
                    measureNext();
                    changed.run();
                },
                reason -> {});
    }

    /** Goes on measuring where it paused. */
    void resume() {
        paused = false;
        measureNext();
    }

    private void measureNext() {
        boolean hasTime = !paused && spent.compareTo(Preferences.surveyTime()) < 0;
        if (hasTime && analysis != null && bounds != null && !pending.isEmpty()) {
            measure(analysis, bounds, pending.element());
        }
    }

    private void measure(Analysis subject, Plot base, int order) {
        Instant start = Instant.now();
        Runnable next = () -> {
            pending.remove(order);
            spent = spent.plus(Duration.between(start, Instant.now()));
            measureNext();
        };
        measuring.run(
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

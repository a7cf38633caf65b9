package org.perimor.core.reduction.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.norm.InducedNorm;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Target;

/**
 * Turns a target into the limits of a cut.
 *
 * <p>For an error, it finds the least order that serves all steps, starting where the lower bound allows, and then
 * drops further states at single steps, smallest value first. The error need not fall with every state that is added,
 * so a smaller cut may exist, but the one that is returned has been measured.
 */
final class OrderSearch {
    private final Analysis analysis;
    private final Candidates candidates;
    private final List<double[]> values;
    private final int most;
    private final Work work;

    OrderSearch(Analysis analysis, Candidates candidates, Work work) {
        this.analysis = analysis;
        this.candidates = candidates;
        this.values = candidates.truncation().values();
        this.most = values.stream().mapToInt(step -> step.length).max().orElse(0);
        this.work = work;
    }

    int[] limits(Target target) {
        return switch (target.kind()) {
            case ORDER -> withoutKept(uniform(target.stateLimits()[0]));
            case ORDERS -> withoutKept(perStep(target.stateLimits()));
            case THRESHOLD -> above(level(target, () -> TailSum.largest(values)), most);
            case BOUND -> withinBound(level(target, () -> analysis.norm(work)));
            case ERROR -> withinError(level(target, () -> analysis.norm(work)));
        };
    }

    static double level(Target target, DoubleSupplier whole) {
        double level = target.isPercent() ? target.level() / 100 * whole.getAsDouble() : target.level();
        if (!Double.isFinite(level)) {
            throw refusal(
                    "The norm of the model was not found to be finite, so no share of it is a target. Give --order.");
        }
        return level;
    }

    private int[] perStep(int[] orders) {
        if (!analysis.method().takesOrders()) {
            throw refusal(
                    "The method %s cuts at one step, and the orders of the others follow from that. Give --order, or"
                            + " use --method balanced.",
                    analysis.method().id());
        }
        if (orders.length != values.size()) {
            throw refusal(
                    "--orders has %d numbers, and the model %d steps. Give one for each step.",
                    orders.length, values.size());
        }
        return orders;
    }

    private int[] withoutKept(int[] orders) {
        int[] kept = candidates.problem().keptOrders();
        for (int k = 0; k < orders.length; k++) {
            if (orders[k] < kept[k]) {
                throw refusal(
                        "The model has %d unstable or marginal %s always kept, so %d is too few%s. Ask for at least"
                                + " %d.",
                        analysis.unstableOrder(),
                        analysis.unstableOrder() == 1 ? "mode, which is" : "modes, which are",
                        orders[k],
                        orders.length == 1 ? "" : " at step " + k,
                        kept[k]);
            }
        }
        return IntStream.range(0, orders.length).map(k -> orders[k] - kept[k]).toArray();
    }

    private int[] withinBound(double level) {
        Predicate<int[]> passes = limits -> candidates.bounds(limits, work).upper() <= level;
        if (Double.isInfinite(candidates.methodBounds(uniform(most)).upper())) {
            throw refusal(
                    "The method %s has no bound. Give --error or --order.",
                    analysis.method().id());
        }
        if (!passes.test(uniform(most))) {
            throw refusal(
                    "No reduction has a bound of %.4g: with every state that matters, it is %.4g. Ask for more than"
                            + " that.",
                    level, candidates.bounds(uniform(most), work).upper());
        }
        return analysis.method().takesOrders()
                ? trimmed(most, level, passes)
                : uniform(first(0, most, order -> passes.test(uniform(order))));
    }

    private int[] withinError(double level) {
        var verdicts = new HashMap<List<Integer>, Boolean>();
        Predicate<int[]> passes = limits -> verdicts.computeIfAbsent(
                Arrays.stream(candidates.truncation().orders(limits)).boxed().toList(),
                orders -> isWithin(limits, level));
        int low = first(
                0, most, order -> candidates.truncation().bounds(uniform(order)).lower() <= level);
        int high = low;
        for (int tries = 0; !passes.test(uniform(high)); tries++) {
            if (high == most) {
                throw refusal(
                        "No reduction has an error of %.4g: with every state that matters, it is %.4g. Ask for more"
                                + " than that.",
                        level,
                        Math.max(
                                candidates.problem().mismatch(),
                                candidates
                                        .error(
                                                candidates
                                                        .cut(uniform(most), work)
                                                        .model(),
                                                work)
                                        .norm()));
            }
            low = high + 1;
            high = Math.min(most, high + (1 << Math.max(0, tries - 3)));
        }
        int order = first(low, high, candidate -> passes.test(uniform(candidate)));
        return analysis.method().takesOrders() ? trimmed(order, level, passes) : uniform(order);
    }

    private boolean isWithin(int[] limits, double level) {
        work.report("Searching for the fewest states", Double.NaN);
        Bounds bounds = candidates.methodBounds(limits);
        // A cut that is exact needs no correction.
        boolean isProven = !bounds.isEstimate() && (!candidates.areCorrected() || bounds.upper() == 0);
        if (isProven && bounds.upper() <= level) {
            return true;
        }
        // The candidate's own warnings are heard only if it is chosen.
        try {
            StoredModel candidate = candidates.cut(limits, new Work(work)).model();
            return candidates.gauge().isWithin(candidate, level * (1 - 2 * InducedNorm.TOLERANCE), work);
        } catch (RefusalException e) {
            // A method may have no stable model of one order, and a good one of the next.
            if (e.kind() != Kind.NUMERICAL) {
                throw e;
            }
            return false;
        }
    }

    /** Returns the limits of at most that order, which pass, less as many of the smallest values as can go too. */
    private int[] trimmed(int order, double level, Predicate<int[]> passes) {
        double[] thresholds = values.stream()
                .flatMapToDouble(step -> Arrays.stream(step).limit(order))
                .filter(value -> value <= level)
                .distinct()
                .sorted()
                .toArray();
        int count = thresholds.length;
        int staying = first(0, count, stay -> passes.test(above(thresholds[count - 1 - stay], order)));
        return staying == count ? uniform(order) : above(thresholds[count - 1 - staying], order);
    }

    /** Returns the first number in the range that passes, by bisection. The last is taken to pass, and not tested. */
    private static int first(int from, int last, IntPredicate passes) {
        int low = from;
        int high = last;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (passes.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return high;
    }

    private int[] uniform(int order) {
        var limits = new int[values.size()];
        Arrays.fill(limits, order);
        return limits;
    }

    private int[] above(double threshold, int order) {
        return values.stream()
                .mapToInt(step -> (int) Arrays.stream(step)
                        .limit(order)
                        .filter(value -> value > threshold)
                        .count())
                .toArray();
    }

    private static RefusalException refusal(String format, Object... arguments) {
        return new RefusalException(Kind.TARGET, format, arguments);
    }
}

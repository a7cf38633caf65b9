package org.perimor.core.gramian.internal.lowrank;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Work;

/** How the iteration for one Gramian goes: it keeps the series for the plot, reports progress, and words a failure. */
final class ConvergenceHistory {
    /** Factors with a residual up to this still give good models of low order. */
    private static final double USABLE = 1e-4;

    private final String gramian;
    private SolverSettings settings;
    private final Work work;
    private final Map<String, DoubleStream.Builder> series = new LinkedHashMap<>();
    private double residual;

    ConvergenceHistory(String gramian, SolverSettings settings, Work work) {
        this.gramian = gramian;
        this.settings = settings;
        this.work = work;
    }

    SolverSettings settings() {
        return settings;
    }

    Work work() {
        return work;
    }

    /** Notes the shape of the solver's basis or factor. Once that is large, the default tolerance gives way. */
    void holds(int rows, int columns) {
        settings = settings.at(rows, columns);
    }

    /** Returns the latest residual. */
    double residual() {
        return residual;
    }

    /** Records an iteration by its residual, relative to the source and on the scale of a factor. */
    void reached(double relative) {
        residual = relative;
        add("residual", relative);
        double digits = Math.log(relative) / Math.log(settings.tolerance());
        work.report("Low-rank Gramians", Math.max(0, Math.min(1, digits)));
    }

    void add(String name, double value) {
        series.computeIfAbsent(gramian + " " + name, key -> DoubleStream.builder())
                .add(value);
    }

    /** Ends the record, and adds its series to the others. */
    void closeInto(Map<String, double[]> all) {
        series.forEach((name, values) -> all.put(name, values.build().toArray()));
    }

    /** Returns whether the user asked to stop here, and then warns that the iteration has not converged. */
    boolean isCutShort(int iterations) {
        if (settings.stopsAfter(iterations)) {
            work.warn(
                    "The %s Gramian has not converged: --iterations stopped it at a residual of %.2g. The values and"
                            + " the estimated bounds may be far too low.",
                    gramian, residual);
        }
        return settings.stopsAfter(iterations);
    }

    /** Ends an iteration that has used up its effort: with a warning if it came close, and otherwise with a refusal. */
    void endUnconverged(String effort) {
        if (!(residual <= USABLE)) {
            throw noConvergence(effort);
        }
        work.warn(
                "The %s Gramian reached a residual of %.2g with %s, not the tolerance of %.2g. Values below that share"
                        + " of the largest are uncertain.",
                gramian, residual, effort, settings.tolerance());
    }

    /** Returns the refusal for an iteration that has used up its effort, such as "2000 periods". */
    RefusalException noConvergence(String effort) {
        return new RefusalException(
                Kind.NUMERICAL,
                "The %s Gramian did not converge by %s: the residual is %.2g after %s, and the tolerance is %.2g. The"
                        + " model may be unstable, or have too many lightly damped modes.",
                gramian,
                settings.solver().label(),
                residual,
                effort,
                settings.tolerance());
    }

    RefusalException divergence() {
        return LowRankGramians.unstable("its " + gramian + " Gramian grows without bound");
    }
}

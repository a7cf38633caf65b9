package org.perimor.io.internal.variables;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.Overview;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;

/** What the matrices of a model suggest about the time in which they are meant. */
final class TimeClues {
    /** An integrator, or the azimuth of a rotor, may put a pole this share of the fastest to the right of the axis. */
    private static final double DRIFT = 0.01;

    /** A multiplier below this may be that of an integrator. */
    private static final double GROWING = 1.001;

    private TimeClues() {}

    static boolean isStable(Model model, Timing timing) {
        return overview(model.toBuilder().timing(timing).build(), Progress.NONE)
                .filter(Overview::isStable)
                .isPresent();
    }

    /**
     * Returns whether the poles lie in the left half-plane, where those of a sampled model seldom all do. The traces
     * tell most models apart, so only the first step of a suspect costs eigenvalues.
     */
    static boolean looksContinuous(Model model, Progress progress) {
        if (!IntStream.range(0, model.steps()).allMatch(k -> hasNegativeTrace(model, k))) {
            return false;
        }
        Model first = Model.builder()
                .addStep(
                        model.a(0),
                        model.b(0),
                        model.c(0),
                        model.d(0),
                        model.e(0).orElse(null))
                .timing(Timing.continuous())
                .build();
        return overview(first, progress)
                .filter(poles -> poles.isStable() || onlyDrifts(poles))
                .isPresent();
    }

    private static boolean onlyDrifts(Overview overview) {
        List<Multiplier> poles = overview.multipliers();
        double fastest = poles.stream().mapToDouble(Multiplier::modulus).max().orElse(0);
        return overview.hasAllMultipliers()
                && fastest > 0
                && poles.stream().allMatch(pole -> pole.real() <= DRIFT * fastest);
    }

    /** An undamped structure has the trace 0, and so has a line of delays; the poles tell those apart. */
    private static boolean hasNegativeTrace(Model model, int step) {
        DMatrix a = model.a(step);
        Optional<DMatrix> e = model.e(step);
        int n = a.getNumRows();
        return n > 0
                && n == a.getNumCols()
                && e.map(DMatrix::getNumCols).orElse(n) == n
                && IntStream.range(0, n)
                                .mapToDouble(i -> a.get(i, i)
                                        * e.map(mass -> mass.get(i, i)).orElse(1.0))
                                .sum()
                        <= 0;
    }

    /** Returns whether a discrete-time model has a mode that plainly grows. */
    static boolean grows(Model model, Progress progress) {
        return overview(model, progress).stream()
                .flatMap(overview -> overview.multipliers().stream())
                .anyMatch(multiplier -> multiplier.modulus() > GROWING);
    }

    private static Optional<Overview> overview(Model model, Progress progress) {
        try {
            return Optional.of(Overview.of(model, Options.NONE, progress));
        } catch (RefusalException e) {
            return Optional.empty();
        }
    }
}

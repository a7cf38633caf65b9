package org.perimor.core.analysis.internal.sparse;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.Solver;
import org.perimor.core.gramian.internal.lowrank.SolverSettings;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.StabilityRule;

/**
 * The few modes of a large model that decide its stability. The work is bounded, so the verdict may stay open. A
 * multiple mode is listed once as a rule.
 *
 * @param multipliers in discrete time the largest multipliers, largest first
 * @param poles in continuous time the rightmost of the poles that were found, rightmost first
 * @param accuracy the largest relative residual of those listed
 * @param lifetime after how many periods any state has died away, if the model is a delay or a transport. Its
 *     multipliers then say little about its response
 */
public record SparseSpectrum(
        Verdict verdict, List<Multiplier> multipliers, Eigenvalues poles, double accuracy, OptionalInt lifetime) {

    private static final double ALL_SHOWN_DIGITS = 1e-6;

    static final Eigenvalues NO_POLES = new Eigenvalues(new double[0], new double[0]);

    /** What is known of the stability. */
    public enum Verdict {
        STABLE,
        UNSTABLE,
        UNDECIDED
    }

    SparseSpectrum(Verdict verdict, List<Multiplier> multipliers, Eigenvalues poles, double accuracy) {
        this(verdict, multipliers, poles, accuracy, OptionalInt.empty());
    }

    /** Looks at a model in discrete time, or at a time-invariant one. The margin is that of {@link StabilityRule}. */
    public static SparseSpectrum dominant(StoredModel model, double margin, Work work) {
        SparseSpectrum spectrum = dominant(SparseSystem.of(model, work), margin, work);
        if (spectrum.lifetime.isPresent() && spectrum.accuracy > 0) {
            work.notice(
                    "Every state dies away within %d periods. The multiplier that is given is only the mean rate of"
                            + " that.",
                    spectrum.lifetime.getAsInt());
        } else if (spectrum.accuracy > ALL_SHOWN_DIGITS) {
            work.notice("The dominant modes are estimates, with a relative residual of up to %.1e.", spectrum.accuracy);
        }
        return spectrum;
    }

    public static SparseSpectrum dominant(SparseSystem system, double margin, Work work) {
        StoredModel model = system.model();
        if (model.period() == 0 || system.order(model.transientSteps()) == 0) {
            return new SparseSpectrum(Verdict.STABLE, List.of(), NO_POLES, 0);
        }
        return system.isContinuous()
                ? new RightmostPoles(system, margin, work).find()
                : new LargestMultipliers(system, margin, work).find();
    }

    /** Returns the estimate of the largest modulus of a multiplier, or 0 in continuous time. */
    public double radius() {
        return multipliers.isEmpty() ? 0 : multipliers.get(0).modulus();
    }

    /** Returns the settings with the solver for a transport, if this is one and no other was chosen. */
    public SolverSettings settings(SolverSettings given) {
        return lifetime.isPresent() && given.solver() == Solver.AUTO ? given.withSolver(Solver.SMITH) : given;
    }

    /** Refuses a model that is known to be unstable, and returns this spectrum otherwise. */
    public SparseSpectrum requireNotUnstable() {
        if (verdict != Verdict.UNSTABLE) {
            return this;
        }
        throw LowRankGramians.unstable(
                multipliers.isEmpty()
                        ? String.format(Locale.ROOT, "it has a pole with the real part %.3g", poles.real()[0])
                        : "it has a multiplier of modulus " + shownRadius());
    }

    private String shownRadius() {
        return Double.isFinite(radius())
                ? String.format(Locale.ROOT, "%.6g", radius())
                : String.format(Locale.ROOT, "1e%.0f", multipliers.get(0).log10Modulus());
    }

    /** Judges values of an operator that is stable if its eigenvalues lie inside the circle of that radius. */
    static Verdict judge(List<Ritz> values, double edge) {
        if (values.stream().anyMatch(value -> isOutside(value, edge))) {
            return Verdict.UNSTABLE;
        }
        return values.stream().allMatch(value -> value.modulus() + value.residual() < edge)
                ? Verdict.STABLE
                : Verdict.UNDECIDED;
    }

    /** Far from normality a residual says less about an eigenvalue, so it must be small beside the excess. */
    static boolean isOutside(Ritz value, double edge) {
        double excess = value.modulus() - edge;
        return excess >= 0
                && (value.relativeResidual() <= Matrix.ROOT_EPSILON
                        || (value.relativeResidual() <= 1e-3 && excess > 100 * value.residual()));
    }
}

package org.perimor.core.analysis.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;

/**
 * The given model's response to some probes, which copies and reductions of it are held against. A figure that comes
 * from a copy stands only if direct solves reach it at its peak, and pass it nowhere.
 */
public final class Check {
    /** The relative accuracy that figures are given to. */
    public static final double ACCURACY = 1e-6;

    /** A figure that is wrong by less than this share of itself misleads nobody. */
    private static final double HARMLESS = 1e-3;

    /** Where kept modes make the response this many times the size of the stable part, only its share counts. */
    private static final double DOMINANT = 1e3;

    /**
     * How far a copy is from the given model.
     *
     * @param absolute the largest difference
     * @param relative the same, as a share of the response or of the model's size
     */
    public record Mismatch(double absolute, double relative) {
        public static final Mismatch NONE = new Mismatch(0, 0);

        public Mismatch or(Mismatch other) {
            return new Mismatch(Math.max(absolute, other.absolute), Math.max(relative, other.relative));
        }
    }

    private final DirectResponse given;
    private final List<Probe> probes;
    private final List<DirectResponse.Outputs> outputs;
    private final double size;

    /** Takes the size of the model: about the norm of its stable part. */
    public Check(DirectResponse given, List<Probe> probes, double size, Work work) {
        this.given = given;
        this.probes = probes;
        this.size = size;
        outputs = Parallel.map(probes.size(), i -> probes.get(i).on(given, work));
    }

    public DirectResponse given() {
        return given;
    }

    /** Returns the check of another model by the same probes. */
    public Check on(DirectResponse other, Work work) {
        return new Check(other, probes, size, work);
    }

    /** Compares a model that stands for the given one. Its steady response and its first steps may be two models. */
    public Mismatch mismatch(DirectResponse steady, DirectResponse fromRest, Work work) {
        return Parallel.map(probes.size(), i -> {
                    Probe probe = probes.get(i);
                    double difference = outputs.get(i)
                            .minus(probe.on(Double.isNaN(probe.frequency()) ? fromRest : steady, work))
                            .atLeast();
                    double response = outputs.get(i).values().norm();
                    double relative = difference == 0 ? 0 : difference / Math.max(size, response);
                    boolean isRoundingOfKept = relative <= ACCURACY && response > DOMINANT * size;
                    return new Mismatch(isRoundingOfKept ? relative * DOMINANT * size : difference, relative);
                })
                .stream()
                .reduce(Mismatch.NONE, Mismatch::or);
    }

    /**
     * Returns the peak of the given model less another, raised to what direct solves find, and says where they differ.
     *
     * @param figure "norm" or "error"
     * @param atPeak their difference for the input of the peak, if it has one
     * @param more further probes, in case the figure does not hold
     */
    public Peak confirm(
            String figure,
            Peak peak,
            Optional<DirectResponse.Outputs> atPeak,
            DirectResponse other,
            Supplier<List<Probe>> more,
            Work work) {
        double slack = ACCURACY * peak.norm();
        double direct = Math.max(
                mismatch(other, other, work).absolute(),
                atPeak.map(DirectResponse.Outputs::atLeast).orElse(0.0));
        double reach =
                atPeak.map(found -> found.values().norm() + found.uncertainty()).orElse(Double.POSITIVE_INFINITY);
        if (atPeak.filter(found -> !(found.uncertainty() <= ACCURACY * Math.max(size, peak.norm())))
                .isPresent()) {
            work.warn(
                    "The %s could not be checked: direct solves with the given matrices do not converge at its peak.",
                    figure);
        }
        if (direct <= peak.norm() + slack && reach >= peak.expected() - slack) {
            return peak;
        }
        direct = Math.max(
                direct,
                new Check(given, more.get(), size, work)
                        .mismatch(other, other, work)
                        .absolute());
        return reconciled(
                figure, peak, direct, size, Math.min(HARMLESS * Math.max(direct, peak.norm()), ACCURACY * size), work);
    }

    /**
     * Returns the larger of a figure and of what direct solves reach, and says if they differ by more than the slack.
     */
    public static Peak reconciled(String figure, Peak peak, double direct, double size, double slack, Work work) {
        Peak both = peak.besides(direct);
        if (both.uncertainty() > Math.max(slack, Matrix.ROOT_EPSILON * size)) {
            work.warn(
                    "The %s was measured as %.7g, and direct solves with the given matrices reach %.7g. The larger"
                            + " is given, as an estimate.",
                    figure, peak.norm(), direct);
        } else if (both.uncertainty() > Math.max(slack, Tolerances.ROUNDING * size)) {
            work.notice("The %s is so near to rounding that it may be off by about %.0e.", figure, both.uncertainty());
        }
        return both;
    }
}

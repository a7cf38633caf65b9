package org.perimor.core.analysis.internal;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.model.internal.Realization;

/**
 * Looks for the largest gain on the unit circle: a scan of a coarse grid and of every resonance, then parabolas through
 * the best few. What it finds is a lower bound on the norm, and nearly always the norm itself.
 */
public final class PeakSearch {
    private static final int GRID = 12;
    private static final int PEAKS = 3;
    private static final int MOST_REFINEMENTS = 30;
    private static final double FLAT = 1e-8;
    private static final double NOISY = 1e5;

    /** Multipliers nearer to zero than this shape the response so broadly that the grid sees it. */
    private static final double RESONANT = 0.6;

    /** A rough gain may be this share of the true one, and a peak may rise somewhat above its sample. */
    private static final double CONTENDER = 0.85;

    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    private static final double OFF_THE_END = 0.03;

    /** So many gains in one direction show that the parabolas fall short, held back by a distant sample. */
    private static final int CREEPING = 3;

    private record Sample(double angle, double gain) {}

    private final LiftedResponse response;
    private final Progress progress;

    private PeakSearch(LiftedResponse response, Progress progress) {
        this.response = response;
        this.progress = progress;
    }

    public static double highest(Realization system, Progress progress) {
        return highest(system, 0, progress);
    }

    /** Returns the peak. Where the gains are little more than that much noise, the scan alone has to do. */
    static double highest(Realization system, double noise, Progress progress) {
        return new PeakSearch(LiftedResponse.of(system, progress), progress).highest(noise);
    }

    private double highest(double noise) {
        double[] angles = angles(response.poles());
        List<Sample> scan = Parallel.map(angles.length, i -> sample(angles[i], LiftedResponse.ROUGH));
        DoubleSummaryStatistics gains = scan.stream().mapToDouble(Sample::gain).summaryStatistics();
        if (gains.getMax() < NOISY * noise) {
            return gains.getMax();
        }
        boolean isFlat = gains.getMax() - gains.getMin() <= FLAT * gains.getMax();
        List<Integer> peaks = IntStream.range(0, angles.length)
                .filter(i -> scan.get(i).gain() >= CONTENDER * gains.getMax())
                .filter(i -> i == 0 || scan.get(i).gain() >= scan.get(i - 1).gain())
                .filter(i -> i + 1 == angles.length
                        || scan.get(i).gain() >= scan.get(i + 1).gain())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -scan.get(i).gain()))
                .limit(isFlat ? 1 : PEAKS)
                .toList();
        return Parallel.map(peaks.size(), rank -> refine(angles, peaks.get(rank))).stream()
                .reduce(gains.getMax(), Math::max);
    }

    /** Returns the grid, each resonance, and the flanks of the sharp ones, from 0 to pi. */
    private static double[] angles(Eigenvalues poles) {
        DoubleStream.Builder angles = DoubleStream.builder();
        IntStream.rangeClosed(0, GRID).forEach(i -> angles.add(Math.PI * i / GRID));
        for (int i = 0; i < poles.count(); i++) {
            if (poles.modulus(i) > RESONANT && poles.imaginary()[i] >= 0) {
                double width = Math.abs(1 - poles.modulus(i));
                angles.add(poles.angle(i));
                if (width < Math.PI / GRID / 4) {
                    angles.add(poles.angle(i) - width).add(poles.angle(i) + width);
                }
            }
        }
        return angles.build()
                .filter(angle -> angle >= 0 && angle <= Math.PI)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Climbs from a sample to the peak between its neighbours. The gain is even about 0 and about pi. */
    private double refine(double[] angles, int at) {
        Sample best = sample(angles[at], LiftedResponse.PRECISE);
        Sample left = sample(at == 0 ? -angles[1] : angles[at - 1], LiftedResponse.PRECISE);
        Sample right =
                sample(at + 1 == angles.length ? 2 * Math.PI - angles[at - 1] : angles[at + 1], LiftedResponse.PRECISE);
        double highest = Math.max(best.gain(), Math.max(left.gain(), right.gain()));
        int drift = 0;
        for (int i = 0; i < MOST_REFINEMENTS && Math.min(left.gain(), right.gain()) < (1 - FLAT) * highest; i++) {
            // By symmetry, the parabola at an end has its vertex there, even in the dip between two peaks.
            boolean isAtEnd = i == 0 && (at == 0 || at + 1 == angles.length);
            double angle = isAtEnd
                    ? best.angle() + OFF_THE_END * (right.angle() - best.angle())
                    : nextAngle(left, best, right, Math.abs(drift) >= CREEPING);
            Sample trial = sample(angle, LiftedResponse.PRECISE);
            boolean hasSettled = Math.abs(trial.gain() - best.gain()) <= 0.1 * FLAT * highest;
            highest = Math.max(highest, trial.gain());
            if (hasSettled) {
                break;
            }
            drift = trial.gain() > best.gain() ? drift + (trial.angle() > best.angle() ? 1 : -1) : 0;
            Sample outer = trial.gain() > best.gain() ? best : trial;
            best = trial.gain() > best.gain() ? trial : best;
            if (outer.angle() < best.angle()) {
                left = outer;
            } else {
                right = outer;
            }
        }
        return highest;
    }

    /**
     * Returns the vertex of the parabola through {@code 1 / gain^2}, which is exact at a resonance, if it is inside.
     */
    private static double nextAngle(Sample left, Sample best, Sample right, boolean isCreeping) {
        double before = best.angle() - left.angle();
        double after = right.angle() - best.angle();
        double riseBefore = Math.pow(best.gain() / left.gain(), 2) - 1;
        double riseAfter = Math.pow(best.gain() / right.gain(), 2) - 1;
        double shift = (after * after * riseBefore - before * before * riseAfter)
                / (2 * (after * riseBefore + before * riseAfter));
        boolean isLopsided = Math.max(before, after) > 1e3 * Math.min(before, after);
        if (!isCreeping
                && shift > -before
                && shift < after
                && !(isLopsided && Math.abs(shift) < 1e-3 * Math.min(before, after))) {
            return best.angle() + shift;
        }
        return best.angle() + GOLDEN * (after > before ? after : -before);
    }

    private Sample sample(double angle, int steps) {
        progress.checkCancelled();
        return new Sample(angle, response.gainAt(angle, steps));
    }
}

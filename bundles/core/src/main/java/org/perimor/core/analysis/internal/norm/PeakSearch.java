package org.perimor.core.analysis.internal.norm;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.model.internal.Realization;

/**
 * Looks for the largest gain on the unit circle: a scan of a coarse grid and of every resonance, then parabolas through
 * the best few. What it finds is a lower bound on the norm, and nearly always the norm itself.
 */
final class PeakSearch {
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

    private record Sample(double angle, double gain) {
        /** Returns this one unless the other is higher by more than rounding. */
        Sample higher(Sample other) {
            return other.gain > (1 + Tolerances.ROUNDING) * gain ? other : this;
        }
    }

    private final LiftedResponse response;
    private final Progress progress;

    private PeakSearch(LiftedResponse response, Progress progress) {
        this.response = response;
        this.progress = progress;
    }

    /**
     * Returns the peak of a periodic system in discrete time.
     *
     * @param noise where the gains are little more than this, the scan alone has to do
     * @param effort by how many times the grid is to be finer, and the peaks that are climbed more
     */
    static Peak highest(Realization system, double noise, int effort, Progress progress) {
        var search = new PeakSearch(LiftedResponse.of(system, progress), progress);
        double angle = Math.abs(Math.IEEEremainder(search.highest(noise, effort).angle(), 2 * Math.PI));
        Lanczos gain = search.response.gain(angle, LiftedResponse.PRECISE);
        return new Peak(gain.value(), angle, gain.input());
    }

    private Sample highest(double noise, int effort) {
        double[] angles = angles(response.poles(), effort);
        List<Sample> scan = Parallel.map(angles.length, i -> sample(angles[i], LiftedResponse.ROUGH));
        DoubleSummaryStatistics gains = scan.stream().mapToDouble(Sample::gain).summaryStatistics();
        Sample best = scan.stream().reduce(Sample::higher).orElseThrow();
        if (gains.getMax() < NOISY * noise) {
            return best;
        }
        boolean isFlat = gains.getMax() - gains.getMin() <= FLAT * gains.getMax();
        List<Integer> peaks = IntStream.range(0, angles.length)
                .filter(i -> scan.get(i).gain() >= CONTENDER * gains.getMax())
                .filter(i -> i == 0 || scan.get(i).gain() >= scan.get(i - 1).gain())
                .filter(i -> i + 1 == angles.length
                        || scan.get(i).gain() >= scan.get(i + 1).gain())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -scan.get(i).gain()))
                .limit(isFlat ? 1 : effort * effort * PEAKS)
                .toList();
        return Parallel.map(peaks.size(), rank -> refine(angles, peaks.get(rank))).stream()
                .reduce(best, Sample::higher);
    }

    /** Returns the grid, each resonance, and the flanks of the sharp ones, from 0 to pi. */
    private static double[] angles(Eigenvalues poles, int effort) {
        int grid = effort * GRID;
        DoubleStream.Builder angles = DoubleStream.builder();
        IntStream.rangeClosed(0, grid).forEach(i -> angles.add(Math.PI * ((double) i / grid)));
        for (int i = 0; i < poles.count(); i++) {
            if (poles.modulus(i) > RESONANT && poles.imaginary()[i] >= 0) {
                double width = Math.abs(1 - poles.modulus(i));
                angles.add(poles.angle(i));
                for (int j = 1; j <= effort && width < Math.PI / GRID / 4; j++) {
                    double flank = width * j / Math.sqrt(effort);
                    angles.add(poles.angle(i) - flank).add(poles.angle(i) + flank);
                }
            }
        }
        addDecades(poles, 0, angles, grid);
        addDecades(poles, Math.PI, angles, grid);
        return angles.build()
                .filter(angle -> angle >= 0 && angle <= Math.PI)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Slow modes crowd at one end, and fast ones at the other. There the grid goes on by equal factors. */
    private static void addDecades(Eigenvalues poles, double end, DoubleStream.Builder angles, int grid) {
        double nearest = IntStream.range(0, poles.count())
                .mapToDouble(i -> Math.hypot(poles.real()[i] - Math.cos(end), poles.imaginary()[i]))
                .reduce(1, Math::min);
        double factor = Math.pow(2, (double) GRID / grid);
        for (double gap = Math.PI / grid / factor; gap > Math.max(Matrix.EPSILON, nearest / 4); gap /= factor) {
            angles.add(Math.abs(end - gap));
        }
    }

    /** Climbs from a sample to the peak between its neighbours. The gain is even about 0 and about pi. */
    private Sample refine(double[] angles, int at) {
        Sample best = sample(angles[at], LiftedResponse.PRECISE);
        Sample left = sample(at == 0 ? -angles[1] : angles[at - 1], LiftedResponse.PRECISE);
        Sample right =
                sample(at + 1 == angles.length ? 2 * Math.PI - angles[at - 1] : angles[at + 1], LiftedResponse.PRECISE);
        Sample highest = best.higher(left).higher(right);
        int drift = 0;
        for (int i = 0;
                i < MOST_REFINEMENTS && Math.min(left.gain(), right.gain()) < (1 - FLAT) * highest.gain();
                i++) {
            // By symmetry, the parabola at an end has its vertex there, even in the dip between two peaks.
            boolean isAtEnd = i == 0 && (at == 0 || at + 1 == angles.length);
            double angle = isAtEnd
                    ? best.angle() + OFF_THE_END * (right.angle() - best.angle())
                    : nextAngle(left, best, right, Math.abs(drift) >= CREEPING);
            Sample trial = sample(angle, LiftedResponse.PRECISE);
            boolean hasSettled = Math.abs(trial.gain() - best.gain()) <= 0.1 * FLAT * highest.gain();
            highest = highest.higher(trial);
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
        return new Sample(angle, response.gain(angle, steps).value());
    }
}

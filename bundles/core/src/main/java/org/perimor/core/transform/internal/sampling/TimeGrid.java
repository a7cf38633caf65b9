package org.perimor.core.transform.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Equal steps laid over the samples of a periodic model. Each instant belongs to the nearest sample.
 *
 * <p>Step {@code k} gives the output of the time {@code t_0 + k h}. It starts half a step before that, or half the mean
 * distance of the samples if that is less, so that even samples each fill one step, and finer steps lag less.
 */
public final class TimeGrid {
    /** A piece shorter than this share of a step is rounding error. */
    private static final double SLIVER = 1e-9;

    private final double period;
    private final int steps;

    /** Sample {@code i} holds from {@code borders[i]} to {@code borders[i + 1]}, where the first sample is at 0. */
    private final double[] borders;

    /** The part of a step for which one sample holds. */
    record Piece(int sample, double seconds) {}

    /** What a step is made of: the sample that gives its output, and its pieces in the order of time. */
    record Span(int outputSample, List<Piece> pieces) {}

    public TimeGrid(double period, double[] sampleTimes, int steps) {
        this.period = period;
        this.steps = steps;
        int samples = sampleTimes.length;
        borders = new double[samples + 1];
        for (int i = 0; i < samples; i++) {
            double next = i + 1 < samples ? sampleTimes[i + 1] - sampleTimes[0] : period;
            borders[i + 1] = (sampleTimes[i] - sampleTimes[0] + next) / 2;
        }
        borders[0] = borders[samples] - period;
    }

    public int steps() {
        return steps;
    }

    public double stepTime() {
        return period / steps;
    }

    Span span(int step) {
        double length = stepTime();
        double start = step * length - period / Math.max(steps, samples()) / 2;
        double sliver = SLIVER * length;
        var pieces = new ArrayList<Piece>();
        double done = 0;
        for (int turn = sampleAt(start + sliver); done < length; turn++) {
            double end = end(turn) - start;
            end = end > length - sliver || samples() == 1 ? length : end;
            pieces.add(new Piece(Math.floorMod(turn, samples()), end - done));
            done = end;
        }
        return new Span(Math.floorMod(sampleAt(step * length), samples()), pieces);
    }

    private int samples() {
        return borders.length - 1;
    }

    /** Returns the sample that holds at a time, counted on through later and earlier periods. */
    private int sampleAt(double time) {
        int periods = (int) Math.floor((time - borders[0]) / period);
        int found = Arrays.binarySearch(borders, time - periods * period);
        return periods * samples() + (found >= 0 ? found : -found - 2);
    }

    private double end(int turn) {
        return Math.floorDiv(turn, samples()) * period + borders[Math.floorMod(turn, samples()) + 1];
    }
}

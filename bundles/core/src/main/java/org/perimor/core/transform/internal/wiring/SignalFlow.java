package org.perimor.core.transform.internal.wiring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;

/**
 * Solves {@code y = F y + w} for the signals of one step, where {@code F} is what passes through the blocks without
 * delay. Signals that depend on each other form an algebraic loop, which is solved as a small system; all others follow
 * by substitution, so that gains of any size lose nothing.
 *
 * <p>A loop's condition is the spectral radius of {@code |(I - F)^-1| (I + |F|)}, which no choice of units changes.
 */
final class SignalFlow {
    private final Matrix passage;
    private final List<Group> groups = new ArrayList<>();

    /**
     * Signals that are found together.
     *
     * @param loop the factors of {@code I - F} on these signals, unless they are one signal that does not feed itself
     */
    record Group(int[] signals, @Nullable Lu loop, double condition) {}

    SignalFlow(Matrix passage) {
        this.passage = passage;
        BitSet[] upstream = upstream();
        var placed = new BitSet();
        // A signal has more signals upstream, counting itself, than any that feeds it from outside its loop.
        IntStream.range(0, upstream.length)
                .boxed()
                .sorted(Comparator.comparingInt(signal -> upstream[signal].cardinality()))
                .forEachOrdered(signal -> {
                    if (!placed.get(signal)) {
                        int[] mutual = upstream[signal].stream()
                                .filter(other -> upstream[other].get(signal))
                                .toArray();
                        Arrays.stream(mutual).forEach(placed::set);
                        groups.add(group(mutual));
                    }
                });
    }

    List<Group> loops() {
        return groups.stream().filter(group -> group.loop() != null).toList();
    }

    /** Returns {@code (I - F)^-1 w}. */
    Matrix solve(Matrix w) {
        var solved = new Matrix[w.rows()];
        for (Group group : groups) {
            int[] signals = group.signals();
            var rows = new ArrayList<Matrix>();
            for (int signal : signals) {
                Matrix row = w.rowRange(signal, signal + 1);
                for (int other = 0; other < solved.length; other++) {
                    if (passage.get(signal, other) != 0 && solved[other] != null) {
                        row = row.plus(passage.get(signal, other), solved[other]);
                    }
                }
                rows.add(row);
            }
            Lu loop = group.loop();
            Matrix values = loop == null ? rows.get(0) : loop.solve(Matrix.above(rows));
            for (int at = 0; at < signals.length; at++) {
                solved[signals[at]] = values.rowRange(at, at + 1);
            }
        }
        return solved.length == 0 ? w : Matrix.above(List.of(solved));
    }

    /** Returns for each signal those that reach it without delay, and itself. This is Warshall's closure. */
    private BitSet[] upstream() {
        var upstream = new BitSet[passage.rows()];
        for (int signal = 0; signal < upstream.length; signal++) {
            upstream[signal] = new BitSet();
            for (int other = 0; other < upstream.length; other++) {
                upstream[signal].set(other, other == signal || passage.get(signal, other) != 0);
            }
        }
        for (int via = 0; via < upstream.length; via++) {
            for (BitSet sources : upstream) {
                if (sources.get(via)) {
                    sources.or(upstream[via]);
                }
            }
        }
        return upstream;
    }

    private Group group(int[] signals) {
        Matrix within = Matrix.of(signals.length, signals.length, (i, j) -> passage.get(signals[i], signals[j]));
        if (within.maxAbs() == 0) {
            return new Group(signals, null, 1);
        }
        Lu loop = Lu.of(within.scaled(-1).plusIdentity(1));
        Matrix inverse = loop.solve(Matrix.identity(signals.length));
        return new Group(
                signals,
                loop,
                radius(inverse.map(Math::abs).times(within.map(Math::abs).plusIdentity(1))));
    }

    /** Returns the spectral radius of a matrix without negative entries, roughly, by the power method. */
    private static double radius(Matrix positive) {
        Matrix vector = Matrix.of(positive.rows(), 1, (i, j) -> 1);
        double growth = 1;
        for (int round = 0; round < 20 && Double.isFinite(growth); round++) {
            vector = positive.times(vector.scaled(1 / growth));
            growth = vector.maxAbs();
        }
        return Double.isFinite(growth) ? growth : Double.POSITIVE_INFINITY;
    }
}

package org.perimor.core.linalg.internal.schur;

import java.util.ArrayList;
import java.util.List;

/** The plane rotation {@code (x, y) -> (c x + s y, c y - s x)} of the places {@code index} and {@code index + 1}. */
record Rotation(int index, double c, double s) {
    private static final int WAVE_DEPTH = 16;

    /** Returns the rotation that makes {@code y} zero. It is exactly the identity if {@code y} is zero already. */
    static Rotation zeroing(int index, double x, double y) {
        if (y == 0) {
            return new Rotation(index, 1, 0);
        }
        double squares = x * x + y * y;
        if (squares < 1e-280 || (squares > 1e280 && Double.isFinite(x) && Double.isFinite(y))) {
            double unit = squares < 1 ? 0x1p500 : 0x1p-500;
            return zeroing(index, x * unit, y * unit);
        }
        double length = Math.copySign(Math.sqrt(squares), x);
        return new Rotation(index, x / length, y / length);
    }

    /**
     * Returns the rotations in an order that has the same effect. Sweeps that followed each other now travel together,
     * each just behind the one before, so that they share the few columns that are in the cache.
     */
    static List<Rotation> inWaves(List<Rotation> rotations, int size) {
        var depths = new int[size];
        var waves = new ArrayList<List<Rotation>>();
        for (Rotation rotation : rotations) {
            int depth = Math.max(depths[rotation.index], depths[rotation.index + 1]);
            depths[rotation.index] = depth + 1;
            depths[rotation.index + 1] = depth + 1;
            if (depth / WAVE_DEPTH == waves.size()) {
                waves.add(new ArrayList<>());
            }
            waves.get(depth / WAVE_DEPTH).add(rotation);
        }
        var ordered = new ArrayList<Rotation>(rotations.size());
        waves.forEach(ordered::addAll);
        return ordered;
    }

    void apply(double[] vector) {
        double x = vector[index];
        double y = vector[index + 1];
        vector[index] = first(x, y);
        vector[index + 1] = second(x, y);
    }

    double first(double x, double y) {
        return c * x + s * y;
    }

    double second(double x, double y) {
        return c * y - s * x;
    }
}

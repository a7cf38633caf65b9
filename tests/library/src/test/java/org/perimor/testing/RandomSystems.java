package org.perimor.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/** Seeded random matrices and systems. */
public final class RandomSystems {
    private final Random random;

    public RandomSystems(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** Returns a whole number from least to most, both included. */
    public int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    public double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    public int[] sizes(int count, int least, int most) {
        return IntStream.range(0, count).map(k -> between(least, most)).toArray();
    }

    public Matrix matrix(int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    public Matrix orthogonal(int size) {
        return Qr.full(matrix(size, size)).q();
    }

    public Step step(int order, int nextOrder, int inputs, int outputs) {
        Matrix a = matrix(nextOrder, order).scaled(1 / Math.sqrt(Math.max(1, order)));
        return new Step(a, matrix(nextOrder, inputs), matrix(outputs, order), matrix(outputs, inputs));
    }

    /** Returns a periodic system with one step for each order, whose largest multiplier has the given modulus. */
    public Realization periodic(int[] orders, int inputs, int outputs, double radius) {
        Realization system = Realization.periodic(IntStream.range(0, orders.length)
                .mapToObj(k -> step(orders[k], orders[(k + 1) % orders.length], inputs, outputs))
                .toList());
        double found = radius(system);
        double factor = found == 0 ? 1 : Math.pow(radius / found, 1.0 / orders.length);
        return system.map((k, step) -> new Step(step.a().scaled(factor), step.b(), step.c(), step.d()));
    }

    /** Returns a small stable periodic system of random sizes. */
    public Realization periodic() {
        return periodic(sizes(between(1, 5), 1, 7), between(1, 3), between(1, 3), between(0.2, 0.97));
    }

    /** Returns the system in random coordinates of modest condition. */
    public Realization transformed(Realization system) {
        List<Matrix> rights = Arrays.stream(system.orders())
                .mapToObj(n -> orthogonal(n)
                        .scaledColumns(random.doubles(n, 0.3, 3).toArray())
                        .times(orthogonal(n)))
                .toList();
        List<Matrix> lefts = rights.stream()
                .map(right -> Lu.of(right).solve(Matrix.identity(right.rows())))
                .toList();
        return new Projection(lefts, rights).apply(system);
    }

    /** Returns the largest modulus of a multiplier, from the explicit product of a short period. */
    public static double radius(Realization system) {
        Matrix product = Matrix.identity(system.tail().step(0).order());
        for (Step step : system.tail().steps()) {
            product = step.a().times(product);
        }
        Eigenvalues values = Eigenvalues.of(product);
        return IntStream.range(0, values.count())
                .mapToDouble(values::modulus)
                .max()
                .orElse(0);
    }
}

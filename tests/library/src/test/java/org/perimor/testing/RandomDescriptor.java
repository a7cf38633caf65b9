package org.perimor.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/**
 * A seeded descriptor model that is made from a known Weierstrass form.
 *
 * @param finite the causal part that went in
 * @param depth the length in steps of the longest chain at infinity
 */
public record RandomDescriptor(StoredModel model, Realization finite, int depth) {
    /** Returns a stable periodic model of small random sizes, with rectangular matrices as a rule. */
    public static RandomDescriptor periodic(RandomSystems random) {
        int period = random.between(1, 4);
        Realization finite =
                random.periodic(random.sizes(period, 1, 5), random.between(1, 3), random.between(1, 3), 0.7);
        return around(finite, random.between(1, 4), random);
    }

    /** Returns a stable continuous-time model of the given index. */
    public static RandomDescriptor continuous(RandomSystems random, int index) {
        Realization discrete = random.periodic(new int[] {random.between(1, 6)}, 2, 2, 0.7);
        Step step = discrete.step(0);
        var shifted = new Step(step.a().plusIdentity(-1), step.b(), step.c(), step.d());
        return around(new Realization(List.of(shifted), 0, true), index, random);
    }

    /**
     * Adds an infinite part and mixes the coordinates. Each step has infinite states of the levels 0 to {@code depth -
     * 1}, and some a second one of level 0; {@code N_k} leads from each level to those above it.
     */
    public static RandomDescriptor around(Realization finite, int depth, RandomSystems random) {
        int[] extra = random.sizes(finite.length(), 0, depth == 0 ? 0 : 1);
        List<Matrix> rights = IntStream.range(0, finite.length())
                .mapToObj(k -> mixing(finite.step(k).order() + depth + extra[k], random))
                .toList();
        var steps = new ArrayList<StoredStep>();
        for (int k = 0; k < finite.length(); k++) {
            Step step = finite.step(k);
            int here = extra[k];
            int next = finite.next(k);
            Matrix nilpotent = Matrix.of(
                    depth + here,
                    depth + extra[next],
                    (i, j) -> i - here > Math.max(0, j - extra[next]) ? random.between(0.5, 1.5) : 0);
            Matrix left = mixing(step.nextOrder() + nilpotent.rows(), random);
            steps.add(new StoredStep(
                    left.times(Matrix.blockDiagonal(step.a(), Matrix.identity(nilpotent.rows())))
                            .times(rights.get(k)),
                    left.times(step.b().above(random.matrix(nilpotent.rows(), step.inputs()))),
                    step.c()
                            .beside(random.matrix(step.outputs(), nilpotent.rows()))
                            .times(rights.get(k)),
                    step.d(),
                    left.times(Matrix.blockDiagonal(Matrix.identity(step.nextOrder()), nilpotent))
                            .times(rights.get(next))));
        }
        return new RandomDescriptor(StoredModel.of(finite).withSteps(steps), finite, depth);
    }

    private static Matrix mixing(int size, RandomSystems random) {
        double[] lengths = IntStream.range(0, size)
                .mapToDouble(i -> random.between(0.4, 2.5))
                .toArray();
        return random.orthogonal(size).scaledColumns(lengths).times(random.orthogonal(size));
    }

    /** Returns {@code E} of a step, which is the identity where the model has none. */
    public static Matrix e(StoredStep step) {
        Operator e = step.e();
        return e == null ? Matrix.identity(step.a().rows()) : e.dense();
    }

    /** Returns the block diagonal model whose output is the first one's minus the second one's. */
    public static StoredModel difference(StoredModel first, StoredModel second) {
        return first.withSteps(IntStream.range(0, first.steps())
                .mapToObj(k -> {
                    Step step = first.step(k).dense().plus(-1, second.step(k).dense());
                    Matrix e = Matrix.blockDiagonal(e(first.step(k)), e(second.step(k)));
                    return new StoredStep(step.a(), step.b(), step.c(), step.d(), e);
                })
                .toList());
    }

    /**
     * Returns the response {@code X + iY} of the cyclic form by one direct solve, as the real {@code [X -Y; Y X]}. The
     * frequency is in radians a step, or a second in continuous time.
     */
    public static Matrix response(StoredModel model, double frequency) {
        Matrix e = cyclic(model, RandomDescriptor::e, 1);
        Matrix a = cyclic(model, step -> step.a().dense(), 0);
        Matrix b = cyclic(model, step -> step.b().dense(), 0);
        Matrix c = cyclic(model, step -> step.c().dense(), 0);
        Matrix d = cyclic(model, step -> step.d().dense(), 0);
        boolean continuous = model.timing().isContinuous();
        Matrix real = e.scaled(continuous ? 0 : Math.cos(frequency)).minus(a);
        Matrix imaginary = e.scaled(continuous ? frequency : Math.sin(frequency));
        Matrix pencil = real.beside(imaginary.scaled(-1)).above(imaginary.beside(real));
        return Matrix.blockDiagonal(c, c)
                .times(Lu.of(pencil).solve(Matrix.blockDiagonal(b, b)))
                .plus(Matrix.blockDiagonal(d, d));
    }

    /** Returns the block diagonal matrix of the steps, with the blocks moved right by 0 or 1 places. */
    private static Matrix cyclic(StoredModel model, Function<StoredStep, Matrix> matrix, int shift) {
        Matrix all = model.storedSteps().stream().map(matrix).reduce(Matrix.zeros(0, 0), Matrix::blockDiagonal);
        int cut = all.columns()
                - shift * matrix.apply(model.step(model.steps() - 1)).columns();
        return all.columnRange(cut, all.columns()).beside(all.columnRange(0, cut));
    }
}

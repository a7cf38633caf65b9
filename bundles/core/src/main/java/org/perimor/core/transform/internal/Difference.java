package org.perimor.core.transform.internal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/** The model whose output is the first's less the second's. Their steps are written out to a common schedule. */
public final class Difference {
    private Difference() {}

    /** Returns the difference of two models in discrete time, or of two time-invariant ones in continuous time. */
    public static StoredModel of(StoredModel first, StoredModel second) {
        List<StoredModel> both = aligned(first, second);

        boolean hasE = first.isDescriptor() || second.isDescriptor();
        List<StoredStep> steps = IntStream.range(0, both.get(0).steps())
                .mapToObj(k -> subtract(both.get(0).step(k), both.get(1).step(k), hasE))
                .toList();
        return new StoredModel(steps, both.get(0).transientSteps(), both.get(0).timing(), Names.NONE, List.of());
    }

    /** Returns both models with the same transient and period, or refuses if they cannot be compared. */
    public static List<StoredModel> aligned(StoredModel first, StoredModel second) {
        Timing timing = commonTiming(first.timing(), second.timing());
        if ((first.period() == 0 || second.period() == 0)
                && (first.period() != second.period() || first.steps() != second.steps())) {
            throw refusal("A finite horizon can only be compared with another of the same length.");
        }
        int transientSteps = Math.max(first.transientSteps(), second.transientSteps());
        long steps = transientSteps + leastCommonMultiple(first.period(), second.period());
        if (steps > Model.MAX_STEPS) {
            throw new RefusalException(
                    Kind.LIMIT,
                    "The two models repeat together only after %d steps, and at most %d are allowed.",
                    steps,
                    Model.MAX_STEPS);
        }
        List<StoredModel> both = Stream.of(first, second)
                .map(model -> new StoredModel(
                        IntStream.range(0, (int) steps)
                                .mapToObj(k -> model.step(model.stepAt(k)))
                                .toList(),
                        transientSteps,
                        timing,
                        Names.NONE,
                        List.of()))
                .toList();
        requireSame(both.get(0).inputs(), both.get(1).inputs(), "inputs");
        requireSame(both.get(0).outputs(), both.get(1).outputs(), "outputs");
        return both;
    }

    private static Timing commonTiming(Timing first, Timing second) {
        double one = first.stepTime().orElse(Double.NaN);
        double other = second.stepTime().orElse(Double.NaN);
        if (first.isContinuous() != second.isContinuous() || Math.abs(one - other) > 1e-9 * one) {
            throw refusal(
                    "One model is in %s, and the other in %s. Discretise them with the same step.", first, second);
        }
        return first.stepTime().isPresent() ? first : second;
    }

    private static long leastCommonMultiple(int first, int second) {
        return first == 0
                ? 0
                : (long) first
                        * second
                        / BigInteger.valueOf(first)
                                .gcd(BigInteger.valueOf(second))
                                .intValue();
    }

    private static void requireSame(int[] first, int[] second, String channels) {
        int k = Arrays.mismatch(first, second);
        if (k >= 0) {
            throw refusal(
                    "At step %d one model has %d %s, and the other %d. Give both the same channels.",
                    k, first[k], channels, second[k]);
        }
    }

    private static StoredStep subtract(StoredStep first, StoredStep second, boolean hasE) {
        return new StoredStep(
                diagonal(first.a(), second.a()),
                SparseMatrix.of(first.b()).above(SparseMatrix.of(second.b())),
                SparseMatrix.of(first.c()).beside(SparseMatrix.of(second.c()).map((i, j, value) -> -value)),
                SparseMatrix.of(first.d()).plus(-1, SparseMatrix.of(second.d())),
                hasE ? diagonal(first.eOrIdentity(), second.eOrIdentity()) : null);
    }

    private static Operator diagonal(Operator first, Operator second) {
        return first instanceof Matrix one && second instanceof Matrix other
                ? Matrix.blockDiagonal(one, other)
                : SparseMatrix.blockDiagonal(SparseMatrix.of(first), SparseMatrix.of(second));
    }

    private static RefusalException refusal(String format, Object... arguments) {
        return new RefusalException(Kind.MODEL, format, arguments);
    }
}

package org.perimor.core.transform.internal.pencil;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;

/** Compares two splits of one model by their responses: to fixed random inputs, or at a few real {@code s}. */
final class PencilProbe {
    private static final int RUNS = 2;

    private PencilProbe() {}

    /** Returns the largest difference, as a share of the larger response. It is NaN if both are zero or overflow. */
    static double difference(WeierstrassForm first, WeierstrassForm second, boolean isContinuous, Progress progress) {
        int length = first.finite().size()
                + Math.max(first.depth(), second.depth())
                + first.finite().get(0).order();
        double[] rates = isContinuous ? rates(first) : new double[0];
        Matrix one = isContinuous ? atRates(first, rates) : overTime(first, length, progress);
        Matrix other = isContinuous ? atRates(second, rates) : overTime(second, length, progress);
        return one.minus(other).maxAbs() / Math.max(one.maxAbs(), other.maxAbs());
    }

    /** Returns the outputs of the noncausal part alone, under the fixed random inputs. */
    static List<Matrix> outputs(NoncausalPart part, int length) {
        return part.outputs(length, RUNS, time -> input(part.at(time), time));
    }

    private static Matrix input(Block block, int time) {
        var random = new SplittableRandom(time);
        return Matrix.of(block.b().columns(), RUNS, (i, j) -> random.nextDouble(-1, 1));
    }

    private static Matrix overTime(WeierstrassForm parts, int length, Progress progress) {
        List<Matrix> outputs = outputs(parts.noncausal(), length);
        Matrix state = Matrix.zeros(parts.finite().get(0).order(), RUNS);
        for (int time = 0; time < length; time++) {
            progress.checkCancelled();
            Block block = parts.finite().get(time % parts.finite().size());
            outputs.set(time, outputs.get(time).plus(block.c().times(state)));
            state = block.dynamics().times(state).plus(block.b().times(input(block, time)));
        }
        return Matrix.above(outputs);
    }

    /** Returns rates about the slowest and the fastest pole, and between them. Odd factors keep them off the poles. */
    private static double[] rates(WeierstrassForm parts) {
        Eigenvalues poles = Eigenvalues.of(parts.finite().get(0).dynamics());
        double[] moduli = IntStream.range(0, poles.count())
                .mapToDouble(poles::modulus)
                .sorted()
                .toArray();
        double fastest = moduli.length > 0 && moduli[moduli.length - 1] > 0 ? moduli[moduli.length - 1] : 1;
        double slowest = Arrays.stream(moduli)
                .filter(modulus -> modulus > 1e-6 * fastest)
                .min()
                .orElse(fastest);
        return new double[] {0.37 * slowest, 1.19 * Math.sqrt(slowest) * Math.sqrt(fastest), 2.71 * fastest};
    }

    private static Matrix atRates(WeierstrassForm parts, double[] rates) {
        return Matrix.above(
                Arrays.stream(rates).mapToObj(rate -> response(parts, rate)).toList());
    }

    private static Matrix response(WeierstrassForm parts, double s) {
        Block finite = parts.finite().get(0);
        Matrix response = finite.c()
                .times(Lu.of(finite.dynamics().scaled(-1).plusIdentity(s)).solve(finite.b()));
        for (int power = parts.degree(); power >= 0; power--) {
            response = response.plus(Math.pow(s, power), parts.noncausal().coefficient(power));
        }
        return response;
    }
}

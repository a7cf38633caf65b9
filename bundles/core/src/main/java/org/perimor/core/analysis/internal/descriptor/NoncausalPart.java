package org.perimor.core.analysis.internal.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.perimor.core.Progress;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.model.internal.Projection;

/**
 * The system {@code N_k x_{k+1} = x_k + B_k u_k, y_k = C_k x_k}, which runs backwards and looks a finite number of
 * steps ahead. In continuous time its response is a polynomial. Source: Benner, Hossain and Stykel, equation (8).
 *
 * @param depth products of this many consecutive {@code N_k} are zero
 */
record NoncausalPart(List<Block> blocks, int depth) {
    int period() {
        return blocks.size();
    }

    /** Returns the block that holds at a time, which may be negative. */
    Block at(int time) {
        return blocks.get(Math.floorMod(time, period()));
    }

    boolean isEmpty() {
        return blocks.stream().allMatch(block -> block.order() == 0);
    }

    NoncausalPart withDynamics(IntFunction<Matrix> dynamics) {
        return new NoncausalPart(Parallel.map(period(), k -> at(k).withDynamics(dynamics.apply(k))), depth);
    }

    /** Returns the part in the states {@code L_k x_k}. */
    NoncausalPart projected(Projection projection) {
        List<Block> projected = Parallel.map(period(), k -> {
            Block block = at(k);
            Matrix left = projection.lefts().get(k);
            Matrix right = projection.rights().get(k);
            return new Block(
                    left.times(block.dynamics()).times(projection.rights().get((k + 1) % period())),
                    left.times(block.b()),
                    block.c().times(right),
                    left.times(block.left()),
                    block.right().times(right));
        });
        return new NoncausalPart(projected, depth);
    }

    /**
     * Returns factors of the finite sums {@code P_k = N_k P_{k+1} N_k' + B_k B_k'} and {@code Q_k = N_{k-1}' Q_{k-1}
     * N_{k-1} + C_k' C_k}.
     */
    GramianFactors factors(Progress progress) {
        var reachability = new ArrayList<Matrix>();
        blocks.forEach(block -> reachability.add(Matrix.zeros(0, block.order())));
        var observability = new ArrayList<>(reachability);
        int steps = depth + period() - 1;
        for (int time = 0; time < steps; time++) {
            progress.report("Noncausal Gramians", (double) time / steps);
            int back = Math.floorMod(-time, period());
            Matrix ahead = reachability.get((back + 1) % period());
            reachability.set(
                    back,
                    stacked(
                            ahead.timesTranspose(at(back).dynamics()),
                            at(back).b().transposed()));
            Matrix behind = observability.get(Math.floorMod(time - 1, period()));
            observability.set(time % period(), stacked(behind.times(at(time - 1).dynamics()), at(time).c()));
        }
        return new GramianFactors(reachability, observability);
    }

    private static Matrix stacked(Matrix carried, Matrix fresh) {
        Matrix factor = carried.above(fresh);
        return factor.rows() > factor.columns() ? Qr.triangle(factor) : factor;
    }

    /** Returns the outputs at the first {@code count} times. Inputs have {@code columns} columns, one for each run. */
    List<Matrix> outputs(int count, int columns, IntFunction<Matrix> inputAt) {
        var outputs = new ArrayList<Matrix>(count);
        Matrix state = Matrix.zeros(at(count + depth).order(), columns);
        for (int time = count + depth - 1; time >= 0; time--) {
            Block block = at(time);
            state = block.dynamics().times(state).minus(block.b().times(inputAt.apply(time)));
            if (time < count) {
                outputs.add(block.c().times(state));
            }
        }
        Collections.reverse(outputs);
        return outputs;
    }

    /** Returns the map from the inputs of the period that lies {@code periods} ahead to the outputs of the first. */
    Matrix coefficient(int periods) {
        var offsets = new int[period() + 1];
        Arrays.setAll(offsets, k -> k == 0 ? 0 : offsets[k - 1] + at(k - 1).b().columns());
        int columns = offsets[period()];
        IntFunction<Matrix> impulses = time -> Matrix.of(
                at(time).b().columns(),
                columns,
                (i, j) -> time / period() == periods && j == offsets[time % period()] + i ? 1 : 0);
        return Matrix.above(outputs(period(), columns, impulses));
    }

    /** Returns the highest power with a {@link #coefficient} that can be nonzero, or -1 if none can. */
    int degree() {
        return depth == 0 ? -1 : (depth + period() - 2) / period();
    }
}

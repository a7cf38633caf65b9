package org.perimor.core.transform.internal.pencil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Projection;

/**
 * The system {@code N_k x_{k+1} = x_k + B_k u_k, y_k = C_k x_k}, which runs backwards and looks a finite number of
 * steps ahead. In continuous time its response is a polynomial. Source: Benner, Hossain and Stykel, equation (8).
 *
 * @param depth products of this many consecutive {@code N_k} are zero
 */
public record NoncausalPart(List<Block> blocks, int depth) {
    /** How far a projected {@code N} may lie from a nilpotent one. */
    private static final double NILPOTENCY_TOLERANCE = 1e-10;

    public int period() {
        return blocks.size();
    }

    /** Returns the block that holds at a time, which may be negative. */
    public Block at(int time) {
        return blocks.get(Math.floorMod(time, period()));
    }

    public boolean isEmpty() {
        return blocks.stream().allMatch(block -> block.order() == 0);
    }

    public NoncausalPart withDynamics(IntFunction<Matrix> dynamics) {
        return new NoncausalPart(Parallel.map(period(), k -> at(k).withDynamics(dynamics.apply(k))), depth);
    }

    /** Returns the part in the states {@code L_k x_k}. */
    public NoncausalPart projected(Projection projection) {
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

    /** Returns the outputs at the first {@code count} times. Inputs have {@code columns} columns, one for each run. */
    public List<Matrix> outputs(int count, int columns, IntFunction<Matrix> inputAt) {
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
    public Matrix coefficient(int periods) {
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
    public int degree() {
        return depth == 0 ? -1 : (depth + period() - 2) / period();
    }

    /** Removes the rounding errors that keep the {@code N_k} from being nilpotent, unless they are more than that. */
    public Optional<NoncausalPart> madeNilpotent(Progress progress) {
        var pencil = new PeriodicPencil(
                blocks.stream().map(Block::dynamics).toList(),
                blocks.stream().map(block -> Matrix.identity(block.order())).toList());
        return Staircase.of(pencil, NILPOTENCY_TOLERANCE, 1, progress)
                .filter(staircase -> IntStream.range(0, period()).allMatch(k -> staircase.step(k).states == 0))
                .map(staircase -> withDynamics(k -> staircase
                        .step(k)
                        .left
                        .transposeTimes(staircase.step(k).e)
                        .timesTranspose(staircase.step(pencil.next(k)).right)));
    }
}

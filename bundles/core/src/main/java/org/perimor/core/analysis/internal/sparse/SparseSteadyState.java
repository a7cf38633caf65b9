package org.perimor.core.analysis.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.gramian.internal.lowrank.KrylovSpace;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.StoredModel;

/**
 * The steady response of a large sparse model to constant inputs. A time-invariant model takes one sparse solve. A
 * periodic one solves {@code X = F X + Z}, with {@code Z} what one period adds, on a block Krylov space of {@code F}.
 */
public final class SparseSteadyState {
    private static final double TOLERANCE = 1e-13;

    private SparseSteadyState() {}

    /** Returns, for each step of the periodic part, the matrix that takes a constant input to the steady output. */
    public static List<Matrix> responses(StoredModel model, Work work) {
        SparseSystem system = SparseSystem.of(model, work);
        Matrix inputs = Matrix.identity(model.inputs()[model.transientSteps()]);
        Matrix state = system.isTimeInvariant() ? solved(system) : iterated(system, inputs, work);
        var outputs = new ArrayList<Matrix>();
        for (int k = model.transientSteps(); k < model.steps(); k++) {
            outputs.add(system.c(k).times(state).plus(system.d(k).dense()));
            state = system.advance(k, state, inputs);
        }
        return outputs;
    }

    private static Matrix solved(SparseSystem system) {
        return system.pencil()
                .factor(system.isContinuous() ? 0 : 1)
                .orElseThrow(() -> LowRankGramians.unstable("it has an integrator"))
                .solve(system.model().step(0).b().dense())
                .scaled(-1);
    }

    private static Matrix iterated(SparseSystem system, Matrix inputs, Work work) {
        int order = system.order(system.model().transientSteps());
        var space = new KrylovSpace(
                x -> period(system, x, Matrix.zeros(inputs.rows(), x.columns())),
                period(system, Matrix.zeros(order, inputs.columns()), inputs));
        while (true) {
            work.report("Steady response", Double.NaN);
            space.grow(work);
            Matrix coordinates =
                    Lu.of(space.projected().scaled(-1).plusIdentity(1)).solve(space.start());
            double[] residuals =
                    space.leak().times(coordinates).plus(space.startLeak()).columnNorms();
            double[] sizes = coordinates.columnNorms();
            if (IntStream.range(0, sizes.length).allMatch(j -> residuals[j] <= TOLERANCE * sizes[j])) {
                return space.size() == 0
                        ? Matrix.zeros(order, inputs.columns())
                        : space.basis().times(coordinates);
            }
            if (space.isFull() || space.isInvariant()) {
                throw new RefusalException(
                        Kind.NUMERICAL,
                        "The steady response was not found on %d basis vectors. Leave out --match-dc.",
                        space.size());
            }
        }
    }

    private static Matrix period(SparseSystem system, Matrix start, Matrix input) {
        Matrix state = start;
        for (int k = system.model().transientSteps(); k < system.model().steps(); k++) {
            state = system.advance(k, state, input);
        }
        return state;
    }
}

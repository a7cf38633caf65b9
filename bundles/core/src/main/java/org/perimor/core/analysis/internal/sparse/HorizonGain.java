package org.perimor.core.analysis.internal.sparse;

import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Lanczos;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;

/**
 * The largest gain of a discrete-time model, or of the difference of two, over its first steps from a zero state. It is
 * a lower bound on the induced norm, and the norm itself for a finite horizon.
 *
 * <p>Method: Lanczos' on the map from inputs to outputs, which a simulation applies. Cost: some forty simulations.
 */
final class HorizonGain {
    private static final int LANCZOS_STEPS = 20;

    private final int horizon;
    private final Progress progress;
    private final int inputs;
    private final int outputs;

    HorizonGain(StoredModel model, int horizon, Progress progress) {
        this.horizon = horizon;
        this.progress = progress;
        inputs = total(model, model.inputs(), horizon);
        outputs = total(model, model.outputs(), horizon);
    }

    private static int total(Model model, int[] byStep, int horizon) {
        return IntStream.range(0, horizon)
                .map(time -> byStep[model.stepAt(time)])
                .sum();
    }

    double of(SparseSystem system) {
        return Lanczos.norm(u -> forward(system, u), y -> backward(system, y), inputs, LANCZOS_STEPS);
    }

    double between(SparseSystem first, SparseSystem second) {
        return Lanczos.norm(
                u -> forward(first, u).minus(forward(second, u)),
                y -> backward(first, y).minus(backward(second, y)),
                inputs,
                LANCZOS_STEPS);
    }

    private Matrix forward(SparseSystem system, Matrix u) {
        Matrix y = Matrix.zeros(outputs, u.columns());
        Matrix x = Matrix.zeros(system.order(0), u.columns());
        for (int time = 0, input = 0, output = 0; time < horizon; time++) {
            progress.checkCancelled();
            int k = system.model().stepAt(time);
            Operator d = system.d(k);
            Matrix now = u.rowRange(input, input + d.columns());
            system.c(k).times(x).plus(d.times(now)).copyInto(y, output, 0);
            x = system.advance(k, x, now);
            input += d.columns();
            output += d.rows();
        }
        return y;
    }

    private Matrix backward(SparseSystem system, Matrix y) {
        StoredModel model = system.model();
        Matrix u = Matrix.zeros(inputs, y.columns());
        Matrix x = Matrix.zeros(model.period() == 0 ? 0 : system.order(model.stepAt(horizon)), y.columns());
        for (int time = horizon - 1, input = inputs, output = outputs; time >= 0; time--) {
            progress.checkCancelled();
            int k = model.stepAt(time);
            Operator d = system.d(k);
            input -= d.columns();
            output -= d.rows();
            Matrix now = y.rowRange(output, output + d.rows());
            system.b(k).transposeTimes(x).plus(d.transposeTimes(now)).copyInto(u, input, 0);
            x = system.retreat(k, x).plus(system.c(k).transposeTimes(now));
        }
        return u;
    }
}

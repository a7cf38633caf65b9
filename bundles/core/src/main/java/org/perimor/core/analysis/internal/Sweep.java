package org.perimor.core.analysis.internal;

import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Memory;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.model.internal.StoredModel;

/**
 * A stretch of time as a linear map, which is applied step by step. A signal has the channels of all these steps, one
 * step below the other, and a column for each of several runs.
 */
public final class Sweep {
    private final SparseSystem system;
    private final StoredModel model;
    private final int start;
    private final int end;
    private final int inputs;
    private final int outputs;
    private final Progress progress;

    /** The state at the end, and the outputs on the way. */
    public record Swept(Matrix state, Matrix signal) {}

    /** Takes the times from the start to the end, which is excluded. */
    public Sweep(SparseSystem system, int start, int end, Progress progress) {
        this.system = system;
        this.start = start;
        this.end = end;
        this.progress = progress;
        model = system.model();
        inputs = IntStream.range(start, end)
                .map(time -> system.d(model.stepAt(time)).columns())
                .sum();
        outputs = IntStream.range(start, end)
                .map(time -> system.d(model.stepAt(time)).rows())
                .sum();
    }

    public static Sweep period(SparseSystem system, Progress progress) {
        return new Sweep(system, system.model().transientSteps(), system.model().steps(), progress);
    }

    public int inputs() {
        return inputs;
    }

    public int outputs() {
        return outputs;
    }

    /** Runs from these states, without input. */
    public Swept free(Matrix states) {
        return run(states, Matrix.zeros(inputs, states.columns()));
    }

    /** Runs from a zero state, with a unit impulse on each input of each step. */
    public Swept impulses() {
        Memory.require(
                8.0 * inputs * (system.order(start) + outputs),
                "The lifted response of this many steps and channels",
                "Choose fewer channels with --inputs and --outputs.");
        return run(Matrix.zeros(system.order(start), inputs), Matrix.identity(inputs));
    }

    /** Returns the outputs from a zero state. */
    public Matrix times(Matrix u) {
        return run(Matrix.zeros(system.order(start), u.columns()), u).signal();
    }

    private Swept run(Matrix states, Matrix u) {
        Matrix y = Matrix.zeros(outputs, u.columns());
        Matrix x = states;
        for (int time = start, input = 0, output = 0; time < end; time++) {
            progress.checkCancelled();
            int k = model.stepAt(time);
            Operator d = system.d(k);
            Matrix now = u.rowRange(input, input + d.columns());
            system.c(k).times(x).plus(d.times(now)).copyInto(y, output, 0);
            x = system.advance(k, x, now);
            input += d.columns();
            output += d.rows();
        }
        return new Swept(x, y);
    }

    /** Applies the transpose of {@link #times}, backward in time. */
    public Matrix transposeTimes(Matrix y) {
        Matrix u = Matrix.zeros(inputs, y.columns());
        Matrix x = Matrix.zeros(model.period() == 0 ? 0 : system.order(model.stepAt(end)), y.columns());
        for (int time = end - 1, input = inputs, output = outputs; time >= start; time--) {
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

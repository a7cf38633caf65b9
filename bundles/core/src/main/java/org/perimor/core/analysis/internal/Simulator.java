package org.perimor.core.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.descriptor.DescriptorSplit;
import org.perimor.core.analysis.internal.sparse.SparseSpectrum;
import org.perimor.core.analysis.internal.sparse.SparseStepper;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.schur.Multipliers;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.Discretization;

/** Steps any kind of model through time. Signals have a row for each step. */
public final class Simulator {
    @FunctionalInterface
    private interface Advance {
        Matrix next(int step, Matrix state, Matrix input);
    }

    /** Gives the state just after an impulse. */
    private final UnaryOperator<Matrix> kick;

    private final StoredModel model;
    private final Advance advance;
    private final OptionalDouble stepTime;
    private final @Nullable DescriptorSplit split;

    private Simulator(
            UnaryOperator<Matrix> kick,
            StoredModel model,
            Advance advance,
            OptionalDouble stepTime,
            @Nullable DescriptorSplit split) {
        this.kick = kick;
        this.model = model;
        this.advance = advance;
        this.stepTime = stepTime;
        this.split = split;
    }

    /** Prepares a model. The number of steps sets the sampling of a continuous-time one, unless the options do. */
    public static Simulator of(Model given, int steps, Options options, Work work) {
        StoredModel stored = StoredModel.of(given);
        boolean needsSolves = given.timing().periodTime().isEmpty()
                && (given.isDescriptor() || given.timing().isContinuous());
        return needsSolves
                ? Route.take(
                        List.of(given),
                        own -> sparse(stored, steps, options, own),
                        own -> dense(stored, steps, options, own),
                        work)
                : dense(stored, steps, options, work);
    }

    private static Simulator sparse(StoredModel model, int steps, Options options, Work work) {
        boolean isContinuous = model.timing().isContinuous();
        double time = options.find(Discretization.STEP)
                .orElseGet(() -> isContinuous
                        ? Horizon.of(
                                        Multipliers.listed(SparseSpectrum.dominant(model, 0, work)
                                                .poles()),
                                        0)
                                / steps
                        : 1);
        if (isContinuous && !options.get(Discretization.SCHEME).equals("zoh")) {
            work.notice(
                    "%s had no effect: a large sparse model is simulated by the exact hold.", Discretization.SCHEME);
        }
        SparseStepper stepper = SparseStepper.of(model, time, work);
        return new Simulator(
                input -> stepper.kick(0, input),
                model,
                stepper::advance,
                isContinuous ? OptionalDouble.of(time) : model.timing().stepTime(),
                null);
    }

    private static Simulator dense(StoredModel stored, int steps, Options options, Work work) {
        boolean needsStep = stored.timing().equals(Timing.continuous()) && !options.has(Discretization.STEP);
        DescriptorSplit split =
                stored.isDescriptor() && stored.timing().periodTime().isEmpty()
                        ? DescriptorSplit.of(stored, options, work)
                        : null;
        if (split != null && split.isImproper()) {
            work.warn(
                    "The outputs depend on derivatives of the inputs. The impulses that a jump causes are not shown.");
        }
        StoredModel causal = split == null ? stored : stored.with(split.causal());
        Options sampling =
                needsStep ? options.with(Discretization.STEP, Horizon.of(causal.realization(), work) / steps) : options;
        StoredModel model = causal.timing().isContinuous()
                ? StoredModel.of(work.take(Discretization.apply(causal, sampling, work)))
                : causal;
        Advance advance = model.isDescriptor()
                ? SparseStepper.of(model, 1, work)::advance
                : (k, state, input) ->
                        model.step(k).a().times(state).plus(model.step(k).b().times(input));
        return new Simulator(
                input -> kick(causal.step(0), input),
                model,
                advance,
                model.timing().stepTime(),
                split);
    }

    private static Matrix kick(StoredStep step, Matrix input) {
        Operator e = step.e();
        return e == null
                ? step.b().times(input)
                : Lu.of(e.dense()).solve(step.b().times(input));
    }

    /** Returns the model that is stepped. */
    public Model model() {
        return model;
    }

    public OptionalDouble stepTime() {
        return stepTime;
    }

    public Matrix respond(Matrix signal, Work work) {
        if (model.period() == 0 && signal.rows() > model.steps()) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "The horizon ends after %d steps, so %d cannot be simulated.",
                    model.steps(),
                    signal.rows());
        }
        int[] counts = model.inputs();
        List<Matrix> inputs = IntStream.range(0, signal.rows())
                .mapToObj(time -> signal.block(time, time + 1, 0, counts[model.stepAt(time)])
                        .transposed())
                .toList();
        List<Matrix> outputs = run(Matrix.zeros(model.orders()[0], 1), inputs, work);
        if (split != null) {
            List<Matrix> noncausal = split.noncausalOutputs(inputs);
            IntStream.range(0, outputs.size())
                    .forEach(time -> outputs.set(time, outputs.get(time).plus(noncausal.get(time))));
        }
        return table(outputs);
    }

    /** Returns the response of a continuous-time model to an impulse of unit area, without the impulse itself. */
    public Matrix respondToDirac(int input, int steps, Work work) {
        Matrix unit = Matrix.of(model.inputs()[0], 1, (i, j) -> i == input ? 1 : 0);
        List<Matrix> zeros = Collections.nCopies(steps, unit.scaled(0));
        return table(run(kick.apply(unit), zeros, work));
    }

    private List<Matrix> run(Matrix start, List<Matrix> inputs, Work work) {
        var outputs = new ArrayList<Matrix>();
        Matrix state = start;
        for (int time = 0; time < inputs.size(); time++) {
            work.report("Simulating", (double) time / inputs.size());
            int k = model.stepAt(time);
            outputs.add(model.step(k).c().times(state).plus(model.step(k).d().times(inputs.get(time))));
            if (!outputs.get(time).isFinite()) {
                throw new RefusalException(
                        Kind.NUMERICAL,
                        "The response leaves the range of a double after %d steps. Simulate fewer.",
                        time);
            }
            state = advance.next(k, state, inputs.get(time));
        }
        return outputs;
    }

    private Matrix table(List<Matrix> outputs) {
        return Matrix.of(
                outputs.size(),
                Arrays.stream(model.outputs()).max().orElse(0),
                (time, i) -> i < outputs.get(time).rows() ? outputs.get(time).get(i, 0) : Double.NaN);
    }
}

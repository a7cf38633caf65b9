package org.perimor.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Note;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.Simulator;
import org.perimor.core.internal.Memory;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.transform.Discretization;

/**
 * The outputs of a model from a zero state. A continuous-time model is sampled, with its inputs held between the
 * samples.
 */
public final class Simulation {
    /** How many steps to take. */
    public static final Option<Integer> STEPS = Option.integer(
                    "steps", "The number of steps to simulate. The default is ten periods, and at least 200.")
            .requiring(steps -> steps > 0, "a whole number from 1 on");

    /** The options of a simulation. {@link Discretization#STEP} sets the sampling of a continuous-time model. */
    public static final List<Option<?>> OPTIONS = Stream.<List<Option<?>>>of(List.of(STEPS), Discretization.OPTIONS)
            .flatMap(List::stream)
            .toList();

    private static final int LEAST_STEPS = 200;
    private static final int CONTINUOUS_STEPS = 1000;
    private static final int PERIODS = 10;
    private static final int MOST_DEFAULT_STEPS = 20_000;

    private final Matrix outputs;
    private final OptionalDouble stepTime;
    private final List<Note> notes;

    private Simulation(Matrix outputs, OptionalDouble stepTime, Work work) {
        this.outputs = outputs;
        this.stepTime = stepTime;
        this.notes = work.notes();
    }

    /**
     * Returns the response to an impulse on one input, counted from 0. In continuous time it has unit area, and what
     * {@code D} passes straight through is not shown.
     */
    public static Simulation impulse(Model model, int input, Options options, Progress progress) {
        return standard(model, input, true, options, progress);
    }

    /** Returns the response to a unit step on one input, counted from 0. */
    public static Simulation step(Model model, int input, Options options, Progress progress) {
        return standard(model, input, false, options, progress);
    }

    /**
     * Returns the response to given inputs.
     *
     * @param inputs a row for each step and a column for each input; a step with fewer inputs takes the first columns
     */
    public static Simulation of(Model model, DMatrixRMaj inputs, Options options, Progress progress) {
        if (inputs.numCols != most(model.inputs())) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "The signal has %d columns, and the model %d inputs. Give a column for each input, and no others.",
                    inputs.numCols,
                    most(model.inputs()));
        }
        int steps = options.find(STEPS).orElse(inputs.numRows);
        if (steps > inputs.numRows || steps == 0) {
            throw new RefusalException(
                    Kind.ARGUMENT, "The signal has only %d rows. Give one for each step.", inputs.numRows);
        }
        Matrix signal = Matrix.copyOf(inputs).rowRange(0, steps);
        if (!signal.isFinite()) {
            throw new RefusalException(
                    Kind.ARGUMENT, "The signal has an empty or infinite entry. Give finite numbers.");
        }
        if (model.timing().equals(Timing.continuous()) && !options.has(Discretization.STEP)) {
            throw new RefusalException(
                    Kind.ARGUMENT,
                    "The model is in continuous time. Give the seconds between the rows of the signal with --step.");
        }
        var work = new Work(progress);
        Simulator simulator = Simulator.of(model, steps, options, work);
        return new Simulation(simulator.respond(signal, work), simulator.stepTime(), work);
    }

    private static Simulation standard(Model model, int input, boolean isImpulse, Options options, Progress progress) {
        int inputs = most(model.inputs());
        if (inputs == 0) {
            throw new RefusalException(Kind.MODEL, "The model has no inputs, so it stays at rest.");
        }
        if (input < 0 || input >= inputs) {
            throw new RefusalException(
                    Kind.ARGUMENT, "The model has no input number %d: its last is number %d.", input + 1, inputs);
        }
        var work = new Work(progress);
        Simulator simulator = Simulator.of(model, options.find(STEPS).orElse(CONTINUOUS_STEPS), options, work);
        int steps = options.find(STEPS).orElseGet(() -> defaultSteps(model, simulator.model()));
        Memory.require((double) steps * (inputs + 2 * most(model.outputs())), "The simulation", "Or take fewer steps.");
        Matrix outputs = isImpulse && model.timing().isContinuous()
                ? simulator.respondToDirac(input, steps, work)
                : simulator.respond(
                        Matrix.of(steps, inputs, (time, j) -> j == input && (time == 0 || !isImpulse) ? 1 : 0), work);
        return new Simulation(outputs, simulator.stepTime(), work);
    }

    private static int defaultSteps(Model given, Model stepped) {
        if (given.timing().equals(Timing.continuous())) {
            return CONTINUOUS_STEPS;
        }
        int periods = Math.max(LEAST_STEPS, Math.min(MOST_DEFAULT_STEPS, PERIODS * stepped.period()));
        return stepped.transientSteps() + (stepped.period() == 0 ? 0 : periods);
    }

    private static int most(int[] counts) {
        return Arrays.stream(counts).max().orElse(0);
    }

    /** Returns the time of each step, from 0. */
    public double[] times() {
        return IntStream.range(0, outputs.rows())
                .mapToDouble(time -> time * stepTime.orElse(1))
                .toArray();
    }

    /** Returns {@code s}, or {@code step} if the length of a step is not known. */
    public String timeUnit() {
        return stepTime.isPresent() ? "s" : "step";
    }

    /** Returns a row for each step and a column for each output. A step with fewer outputs has NaN for the others. */
    public DMatrixRMaj outputs() {
        return outputs.toEjml();
    }

    /** Returns the notices and warnings. */
    public List<Note> notes() {
        return notes;
    }
}

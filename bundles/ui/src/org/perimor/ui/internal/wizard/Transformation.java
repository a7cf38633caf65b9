package org.perimor.ui.internal.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.Overview;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Realizations;
import org.perimor.core.transform.Discretization;
import org.perimor.core.transform.Lifting;
import org.perimor.core.transform.Multirate;
import org.perimor.ui.internal.source.Formats;

/**
 * One operation of the Transform wizard.
 *
 * @param command the command of the command line that does the same, and takes the same options
 * @param suffix what is added to the name of the file
 * @param check refuses at once what can be seen to fail without any work
 */
record Transformation(
        String label,
        String description,
        String command,
        String suffix,
        List<Option<?>> options,
        BiConsumer<Model, Options> check,
        Operator operator) {
    static final List<Transformation> ALL = List.of(
            new Transformation(
                    "Minimal realization",
                    "Remove the states that cannot be reached or cannot be seen.",
                    "minreal",
                    "minimal",
                    withProjections(Realizations.MINIMAL_OPTIONS),
                    (model, options) -> {},
                    Realizations::minimal),
            new Transformation(
                    "Balance",
                    "Change the states so that each is as easy to reach as to see.",
                    "balance",
                    "balanced",
                    withProjections(Overview.OPTIONS),
                    (model, options) -> {},
                    Realizations::balanced),
            new Transformation(
                    "Lift",
                    "Make a time-invariant model that takes a whole period in one step.",
                    "lift",
                    "lifted",
                    List.of(Lifting.AT, Lifting.CYCLIC),
                    Transformation::checkLift,
                    Transformation::lift),
            new Transformation(
                    "Unlift",
                    "Make the periodic model that a lifted one stands for, with the fewest states at each step.",
                    "unlift",
                    "unlifted",
                    Stream.concat(Stream.of(Lifting.PERIOD), Lifting.UNLIFT_OPTIONS.stream())
                            .toList(),
                    Transformation::checkUnlift,
                    (model, options, progress) ->
                            plain(Lifting.unlift(model, options.get(Lifting.PERIOD), options, progress))),
            new Transformation(
                    "Discretise",
                    "Make a discrete-time model of a continuous-time one.",
                    "discretize",
                    "discrete",
                    Discretization.OPTIONS,
                    Transformation::checkDiscretise,
                    (model, options, progress) -> plain(Discretization.apply(model, options, progress))),
            new Transformation(
                    "Multirate",
                    "Hold the inputs and sample the outputs, each at a rate of its own.",
                    "multirate",
                    "multirate",
                    Multirate.OPTIONS,
                    Transformation::checkMultirate,
                    (model, options, progress) -> plain(Multirate.apply(model, options, progress))));

    /** The work, which runs in a job. */
    interface Operator {
        Approximation apply(Model model, Options options, Progress progress);
    }

    /** Does the work, writes the result, and returns the notes of both. */
    List<Note> write(Model model, Options values, Path file, Progress progress) {
        Approximation result = operator.apply(model, values, progress);
        Projections maps = values.get(Formats.PROJECTIONS) ? Formats.require(result.projections()) : null;
        return Stream.concat(result.notes().stream(), Formats.write(result.model(), maps, file, progress).stream())
                .toList();
    }

    private static List<Option<?>> withProjections(List<Option<?>> options) {
        return Stream.concat(options.stream(), Stream.of(Formats.PROJECTIONS)).toList();
    }

    private static Approximation plain(Noted<Model> result) {
        return new Approximation(result.value(), Optional.empty(), List.of(), result.notes());
    }

    private static Approximation lift(Model model, Options options, Progress progress) {
        return plain(
                options.get(Lifting.CYCLIC)
                        ? new Noted<>(Lifting.cyclic(model), List.of())
                        : Lifting.lift(model, options.get(Lifting.AT), progress));
    }

    private static void checkLift(Model model, Options options) {
        require(!model.timing().isContinuous(), "This model is in continuous time. Discretise it first.");
        require(options.get(Lifting.AT) < model.steps(), "The model's last step is " + (model.steps() - 1) + ".");
        require(
                !(options.get(Lifting.CYCLIC) && options.has(Lifting.AT)),
                "The cyclic form has no starting step. Leave that field empty.");
    }

    private static void checkUnlift(Model model, Options options) {
        require(model.period() == 1, "Only a time-invariant model can be unlifted.");
        int period = options.find(Lifting.PERIOD).orElseThrow(() -> new MissingInputException("Give the period."));
        int last = model.steps() - 1;
        require(period >= 1, "The period is a number of steps from 1 on.");
        require(
                (options.has(Lifting.STEP_INPUTS) || model.inputs()[last] % period == 0)
                        && (options.has(Lifting.STEP_OUTPUTS) || model.outputs()[last] % period == 0),
                "The numbers of inputs and of outputs must both divide by the period.");
    }

    private static void checkDiscretise(Model model, Options options) {
        require(model.timing().isContinuous(), "This model is in discrete time already.");
        if (model.timing().periodTime().isEmpty() && !options.has(Discretization.STEP)) {
            throw new MissingInputException("Give the time step.");
        }
    }

    private static void checkMultirate(Model model, Options options) {
        if (!options.has(Multirate.INPUT_RATES) && !options.has(Multirate.OUTPUT_RATES)) {
            throw new MissingInputException("Give a rate for each input, or for each output, such as 2,3.");
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new RefusalException(RefusalException.Kind.ARGUMENT, "%s", otherwise);
        }
    }
}

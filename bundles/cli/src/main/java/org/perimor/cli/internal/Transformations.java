package org.perimor.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Overview;
import org.perimor.core.analysis.Pencil;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Realizations;
import org.perimor.core.transform.Discretization;
import org.perimor.core.transform.Lifting;
import org.perimor.core.transform.Multirate;

/** The commands that read one model and write another. */
final class Transformations {
    static final Command MINIMAL = new Transformation(
            "minreal",
            "Remove the states that are unreachable or unobservable.",
            Stream.concat(Stream.<Option<?>>of(Invocation.PROJECTIONS), Realizations.MINIMAL_OPTIONS.stream())
                    .toList(),
            List.of(),
            Realizations::minimal);

    static final Command BALANCE = new Transformation(
            "balance",
            "Change to states whose Gramians are equal and diagonal.",
            Stream.concat(Stream.<Option<?>>of(Invocation.PROJECTIONS), Overview.OPTIONS.stream())
                    .toList(),
            List.of(),
            Realizations::balanced);

    static final Command LIFT = new Transformation(
            "lift",
            "Make a time-invariant model of a periodic one.",
            List.of(Lifting.AT, Lifting.CYCLIC),
            List.of(),
            Transformations::lift);

    static final Command UNLIFT = new Transformation(
            "unlift",
            "Make a periodic model of a lifted one.",
            Stream.concat(Stream.<Option<?>>of(Lifting.PERIOD), Lifting.UNLIFT_OPTIONS.stream())
                    .toList(),
            List.of(Lifting.PERIOD),
            (model, options, progress) ->
                    unprojected(Lifting.unlift(model, options.get(Lifting.PERIOD), options, progress)));

    static final Command DISCRETIZE = new Transformation(
            "discretize",
            "Turn a continuous-time model into a discrete-time one.",
            Discretization.OPTIONS,
            List.of(),
            (model, options, progress) -> unprojected(Discretization.apply(model, options, progress)));

    static final Command MULTIRATE = new Transformation(
            "multirate",
            "Put holds and samplers at several rates round a model.",
            Stream.concat(
                            Multirate.OPTIONS.stream(),
                            Stream.of(Pencil.RANK_TOLERANCE.onlyFor(
                                    model -> model.isDescriptor()
                                            && model.timing().isContinuous(),
                                    "a descriptor model in continuous time")))
                    .toList(),
            List.of(),
            (model, options, progress) -> unprojected(Multirate.apply(model, options, progress)));

    static final Command CONVERT = new Transformation(
            "convert",
            "Write a model in another format.",
            List.of(),
            List.of(Arguments.OUT),
            (model, options, progress) -> unprojected(new Noted<>(model, List.of())));

    private Transformations() {}

    private static Approximation lift(Model model, Options options, Progress progress) {
        if (!options.get(Lifting.CYCLIC)) {
            return unprojected(Lifting.lift(model, options.get(Lifting.AT), progress));
        }
        if (options.has(Lifting.AT)) {
            throw new UsageException(
                    "The cyclic form keeps every step. Give " + Lifting.AT + " or " + Lifting.CYCLIC + ", not both.");
        }
        return unprojected(new Noted<>(Lifting.cyclic(model), List.of()));
    }

    private static Approximation unprojected(Noted<Model> result) {
        return new Approximation(result.value(), Optional.empty(), List.of(), result.notes());
    }

    @FunctionalInterface
    private interface Operation {
        Approximation apply(Model model, Options options, Progress progress);
    }

    private record Transformation(
            String name, String summary, List<Option<?>> own, List<Option<?>> required, Operation operation)
            implements Command {
        @Override
        public List<Option<?>> options() {
            return Stream.concat(Stream.<Option<?>>of(Arguments.OUT, Arguments.OVERWRITE), own.stream())
                    .toList();
        }

        @Override
        public void run(Invocation call, Answer answer) {
            for (Option<?> option : required) {
                if (!call.arguments().has(option)) {
                    throw new UsageException(
                            "Give " + (option.equals(Arguments.OUT) ? "-o" : option) + ". " + option.description());
                }
            }
            Options options = call.arguments().options(own);
            Optional<Path> out = call.modelTarget();
            Model model = call.model();
            Approximation result = call.onModel(() -> operation.apply(model, options, call.progress()));
            answer.note(result.notes());

            int[] orders = result.model().orders();
            answer.line(Phrases.summary(result.model()) + ".");
            if (!Phrases.summary(model).equals(Phrases.summary(result.model()))) {
                answer.row("Before", Phrases.summary(model));
            }
            if (Phrases.varies(orders)) {
                answer.row("Orders", Phrases.byStep(orders));
            }
            answer.put("orders", orders);
            call.write(result.model(), result.projections(), out);
        }
    }
}

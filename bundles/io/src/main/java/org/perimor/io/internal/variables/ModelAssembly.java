package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.io.ModelFiles;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.transfer.TransferMatrix;

/** Puts a model together from the variables of a file, and fills in what they leave out. */
public final class ModelAssembly {
    private final ModelVariables variables;
    private final StepAxis axis;
    private final Bystanders bystanders;
    private final Reading reading;

    private ModelAssembly(ModelVariables variables, StepAxis axis, Reading reading) {
        this.variables = variables;
        this.axis = axis;
        this.reading = reading;
        bystanders = new Bystanders(variables, axis, reading);
    }

    /** Returns the model of a saved workspace, whose arrays have one page a step, among unrelated variables. */
    public static Model readWorkspace(Value.Struct file, Reading reading) {
        return new ModelAssembly(new ModelVariables(file, StepAxis.LAST, true, reading), StepAxis.LAST, reading)
                .model();
    }

    public static Model read(Value.Struct file, StepAxis axis, Reading reading) {
        return new ModelAssembly(new ModelVariables(file, axis, false, reading), axis, reading).model();
    }

    /** Returns the shapes of the variables for A to E that are arrays of two or three dimensions. */
    public static Map<Role, List<Integer>> shapes(Value.Struct file, Reading reading) {
        var variables = new ModelVariables(file, StepAxis.FIRST, false, reading);
        var shapes = new EnumMap<Role, List<Integer>>(Role.class);
        for (Role role : EnumSet.range(Role.A, Role.E)) {
            for (Value value : variables.all(role)) {
                if (value instanceof Value.Other || value instanceof Value.Complex) {
                    // No way of reading makes a model of this.
                    return Map.of();
                }
                if (value instanceof Value.Numbers numbers
                        && List.of(2, 3).contains(numbers.shape().size())
                        && numbers.count() > 0) {
                    shapes.put(role, numbers.shape());
                }
            }
        }
        return shapes;
    }

    /** Returns the refusal of a file from the SuiteSparse collection whose main matrix is a stiffness. */
    public static RefusalException ofSecondOrder(String mass) {
        return FileFaults.badFile(
                "%s is the mass matrix of a model of second order, whose main matrix is then not A. Write the model in"
                        + " first order, with E = [I 0; 0 M] and A = [0 I; -K -damping].",
                mass);
    }

    /** Says that {@code --map} did nothing, for a format that has no variables. */
    public static void warnOfUnusedMap(Reading reading) {
        if (reading.options().find(ModelFiles.MAP).filter(map -> !map.isBlank()).isPresent()) {
            reading.note(Note.warning("--map had no effect, since this format has no variables to choose from."));
        }
    }

    private Model model() {
        Delays.requireNone(variables, reading::note);
        TimeUnit unit = TimeUnit.of(variables, reading::note);
        var time = new TimeReading(variables, unit.seconds(), reading);
        Model timed = variables.isTransferFunction() ? ofTransferFunction(time) : time.applyTo(ofMatrices());
        ModelBuilder builder = timed.toBuilder()
                .names(new Names(
                        signals(Role.INPUT_NAMES, Role.INPUT_UNITS, timed.inputs()),
                        signals(Role.OUTPUT_NAMES, Role.OUTPUT_UNITS, timed.outputs()),
                        signals(Role.STATE_NAMES, Role.STATE_UNITS, timed.orders())));
        variables.texts(Role.HISTORY).forEach(builder::addHistory);
        return unit.converted(builder.build(), reading::note);
    }

    /** The poles may have to tell the time, and the time tells how to scale the sections. */
    private Model ofTransferFunction(TimeReading time) {
        bystanders.requireNoMatrices();
        var parts = new TransferVariables(variables);
        TransferMatrix function = parts.read();
        boolean isStatedDiscrete = variables.scalar(Role.STEP_TIME).orElse(0) != 0;
        Timing timing = time.applyTo(
                        function.realised(!isStatedDiscrete).value().build())
                .timing();
        Noted<ModelBuilder> realised = function.realised(timing.isContinuous());
        realised.notes().forEach(reading::note);
        Model model = realised.value().timing(timing).build();
        reading.note(
                Note.notice("The transfer function was given a state-space form of order " + model.orders()[0] + "."
                        + (function.entries().size() > 1
                                ? " Each entry has its own states, even where entries share poles."
                                : "")));
        if (variables.isSearched() && parts.hasRowsOfDenominators()) {
            reading.note(Note.warning("Each row of num and den was read as an output of one model; "
                    + variables.holder().optionForFunction() + " confirms that. If they are several models, --map"
                    + " 'num=num(1,:),den=den(1,:)' reads the first."));
        }
        if (!timing.isContinuous() && parts.hasUnequalLengths()) {
            reading.note(Note.warning(
                    "num and den differ in length, and were read as falling powers of z, as tf reads them. If they"
                            + " are powers of 1/z, as for filter, add zeros to the end of the shorter."));
        }
        return model;
    }

    private Model ofMatrices() {
        var matrices = new EnumMap<Role, List<DMatrix>>(Role.class);
        for (Role role : EnumSet.range(Role.A, Role.E)) {
            List<DMatrix> found = new StepMatrices(role, axis, reading.progress()).joined(variables.all(role));
            if (!found.isEmpty()) {
                matrices.put(role, found);
            } else if (role == Role.A || role == Role.B) {
                throw bystanders.lacks(role);
            }
        }
        if (!matrices.containsKey(Role.C)) {
            reading.note(Note.notice("There is no C, so it was taken as B transposed; --map C=name names another."));
            matrices.put(
                    Role.C,
                    matrices.getOrDefault(Role.B, List.of()).stream()
                            .map(StepList::transposed)
                            .toList());
        }
        var steps = new StepList(matrices, reading::note);
        variables.pickedStep().ifPresent(index -> {
            Value numbers = Value.Cells.row(steps.steps(), Value.Numbers::scalar);
            int step = (int)
                    Subscripts.pick(numbers, index, "{" + index + "}").numbers().orElseThrow()[0];
            matrices.replaceAll((role, list) -> List.of(list.get(step % list.size())));
        });
        try {
            Model model = steps.builder()
                    .transientSteps(TransientSteps.of(variables, steps.steps(), reading))
                    .build();
            bystanders.warn(model);
            return model;
        } catch (RefusalException e) {
            throw bystanders.explained(e);
        }
    }

    private List<Signal> signals(Role nameRole, Role unitRole, int[] counts) {
        List<String> names = fitting(nameRole, counts);
        List<String> units = fitting(unitRole, counts);
        return IntStream.range(0, Math.max(names.size(), units.size()))
                .mapToObj(i -> new Signal(names.isEmpty() ? "" : names.get(i), units.isEmpty() ? "" : units.get(i)))
                .toList();
    }

    /** Returns the texts of a role if there is one for each signal. */
    private List<String> fitting(Role role, int[] counts) {
        List<String> texts = variables.texts(role);
        if (Arrays.stream(counts).allMatch(count -> count == texts.size())) {
            return texts;
        }
        if (!texts.stream().allMatch(String::isEmpty)) {
            reading.note(Note.warning(role.variable() + " was left out, since its " + texts.size()
                    + " entries are not one for each signal."));
        }
        return List.of();
    }
}

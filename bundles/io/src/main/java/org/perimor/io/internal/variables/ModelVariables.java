package org.perimor.io.internal.variables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.io.ModelFiles;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.variables.Value.Cells;
import org.perimor.io.internal.variables.Value.Struct;
import org.perimor.io.internal.variables.Value.Text;

/** Finds the variable for each part of a model: at the top of a file, in a struct, or where {@code --map} says. */
final class ModelVariables {
    /** What Perimor writes beside the variables that it reads. */
    private static final Set<String> ALSO_STORED = Set.of("L", "R", "stepAxis");

    private final Scope file;
    private final Holder holder;
    private final Holder home;
    private final Mapping mapping;
    private final StepAxis axis;
    private final boolean isWorkspace;
    private final Reading reading;

    ModelVariables(Struct variables, StepAxis axis, boolean isWorkspace, Reading reading) {
        this.axis = axis;
        this.isWorkspace = isWorkspace;
        this.reading = reading;
        file = new Scope(Layouts.standard(variables));
        mapping = Mapping.parse(reading.options().find(ModelFiles.MAP).orElse(""));
        holder = Holder.find(file, mapping, reading::note);
        home = mapping.anchor().flatMap(this::structAround).orElse(holder);
        requireOneNumbering();
    }

    private Optional<Holder> structAround(String name) {
        String path = name.substring(0, Math.max(0, name.lastIndexOf('.')));
        return path.isEmpty()
                ? Optional.empty()
                : holder.scope()
                        .find(path)
                        .or(() -> file.find(path))
                        .flatMap(Scope::of)
                        .map(scope -> new Holder(path, scope));
    }

    private void requireOneNumbering() {
        var starts = new TreeMap<Integer, String>();
        for (Role role : Role.values()) {
            if (role.isMatrix() && !isMapped(role)) {
                holder.scope()
                        .firstNumber(role.variable())
                        .ifPresent(first -> starts.putIfAbsent(first, role.variable()));
            }
        }
        if (starts.containsKey(0) && starts.containsKey(1) && (!isWorkspace || starts.containsValue("A"))) {
            throw FileFaults.badFile(
                    "The steps of %s count from 0, and those of %s from 1. Number them alike.",
                    starts.get(0), starts.get(1));
        }
    }

    boolean isWorkspace() {
        return isWorkspace;
    }

    Scope file() {
        return file;
    }

    Holder holder() {
        return holder;
    }

    /** Returns where the state matrix lies, which is within the holder if {@code --map} gives it a path. */
    Holder home() {
        return home;
    }

    /** Returns the variables beside the state matrix. */
    Inventory inventory() {
        return new Inventory(home.equals(holder) ? "" : home.path(), home.scope(), axis);
    }

    /** Returns the index by which {@code --map} picks one of the steps, unless it picks one struct of a list. */
    Optional<String> pickedStep() {
        return Optional.of(mapping.index())
                .filter(index -> !index.isEmpty() && !holder.path().endsWith("{" + index + "}"));
    }

    /** Returns whether {@code --map} leaves it to the search where the model lies. */
    boolean isSearched() {
        return mapping.holder().isEmpty() && mapping.anchor().isEmpty();
    }

    boolean isMapped(Role role) {
        return mapping.sources().containsKey(role);
    }

    /** Returns the names that {@code --map} gives for a role. */
    List<String> mappedNames(Role role) {
        return mapping.sources().getOrDefault(role, List.of());
    }

    boolean isTransferFunction() {
        if (mapping.anchor().isPresent()) {
            return !isMapped(Role.A);
        }
        Scope scope = holder.scope();
        return Holder.hasTransferFunction(scope) && !(Holder.hasMatrices(scope) && Holder.fit(scope));
    }

    /** Returns whether the model is written as people type it, and not with cells or numbers as Perimor stores it. */
    boolean isPlain() {
        return isTransferFunction()
                || all(Role.A).stream()
                        .allMatch(a -> a.arrayShape()
                                .filter(shape -> shape.size() <= 2 || isWorkspace)
                                .isPresent());
    }

    /** Returns whether a variable lies outside the model's struct, or in a workspace that holds other things too. */
    boolean isAmongOthers(Role role) {
        if (isMapped(role)) {
            return false;
        }
        if (!home.isTop()) {
            return home.scope().spelling(role).isEmpty();
        }
        return hasOthersBeside();
    }

    /** Returns whether the state matrix lies beside variables of a workspace that are no part of a model. */
    boolean hasOthersBeside() {
        return isWorkspace
                && home.scope().struct().fields().keySet().stream()
                        .anyMatch(name ->
                                !Role.isKnown(name) && !name.matches("[A-E][_-]?\\d+") && !ALSO_STORED.contains(name));
    }

    /** Returns the variables of a role: none, one, or several to be joined. */
    List<Value> all(Role role) {
        List<String> names = mapping.sources().get(role);
        Stream<Value> values = names == null
                ? unmapped(role).stream()
                : names.stream().map(name -> holder.scope().find(name).orElseGet(() -> file.require(name)));
        return values.map(value -> role == Role.STEP_TIME ? StepVariable.asTs(value) : value)
                .toList();
    }

    /** Returns a Ts outside the model's struct, if the struct has a step of its own under another name. */
    Optional<Value> overruledTs() {
        return isMapped(Role.STEP_TIME)
                        || home.scope().spelling(Role.STEP_TIME).isPresent()
                        || StepVariable.in(home.scope()).isEmpty()
                ? Optional.empty()
                : nearest(Role.STEP_TIME);
    }

    private Optional<Value> unmapped(Role role) {
        if (role == Role.TRANSIENT_STEPS) {
            // An H is some other matrix.
            return home.scope().struct().field(role.variable());
        }
        if (role.isTransfer()) {
            return isMapped(Role.POLES) && role == Role.DENOMINATOR
                    ? Optional.empty()
                    : home.scope().field(role);
        }
        if (role.isMatrix()) {
            return unmappedMatrix(role, holder.scope());
        }
        return role == Role.STEP_TIME && overruledTs().isPresent() ? Optional.empty() : nearest(role);
    }

    private Optional<Value> nearest(Role role) {
        return Stream.of(home.scope(), holder.scope(), file)
                .flatMap(scope -> scope.field(role).stream())
                .findFirst();
    }

    private Optional<Value> unmappedMatrix(Role role, Scope scope) {
        String name = role.variable();
        if (isWorkspace && scope.firstNumber(name).isPresent()) {
            // Beside a plain A, a D1 or an E2 is likelier to be something else.
            boolean areSteps = scope.firstNumber("A").isPresent() || role == Role.B;
            reading.note(Note.notice(
                    areSteps
                            ? "The variables called " + name + " and a number were read as the steps of " + name + "."
                            : leftOut(name, scope)));
            return areSteps ? scope.find(name) : Optional.empty();
        }
        scope.spelling(name)
                .filter(spelling ->
                        !spelling.equals(name) && scope.spelling("A").equals(Optional.of("A")))
                .ifPresent(spelling -> reading.note(Note.notice(
                        "The variable " + spelling + " was read as " + name + "; --map " + name + "= leaves it out.")));
        return scope.find(name);
    }

    /** Beside a capital A, a d1 is no matrix of the model, and needs no advice. */
    private static String leftOut(String matrix, Scope scope) {
        List<String> names = scope.numberedNames(matrix);
        String first = names.get(0);
        String fact = names.size() == 1
                ? first + " was left out"
                : "The variables " + first + " to " + names.get(names.size() - 1) + " were left out";
        if (!first.startsWith(matrix) && scope.spelling("A").equals(Optional.of("A"))) {
            return fact + ", as no part of the model.";
        }
        return names.size() == 1
                ? fact + ". If it is " + matrix + ", give " + Mapping.option(matrix + "=" + first) + "."
                : fact + ". If the model has " + names.size() + " steps, and they are the " + matrix
                        + " of each, give --map " + matrix + "=" + matrix + ".";
    }

    /** Returns the numbers of a role, if there are any. Where each step has its own, they must agree. */
    Optional<double[]> numbers(Role role) {
        return all(role).stream().findFirst().map(value -> numbers(role, value)).filter(found -> found.length > 0);
    }

    private static double[] numbers(Role role, Value value) {
        List<Value> items = value instanceof Cells cells ? cells.items() : List.of(value);
        double[] common = null;
        for (Value item : items) {
            double[] numbers = item.numbers().orElseThrow(() -> notANumber(role, item));
            if (common != null && !Arrays.equals(common, numbers)) {
                throw FileFaults.badFile(
                        "%s differs between the steps. Make it the same, leave it out with --map %1$s=, or read one"
                                + " model of a list with --map '{1}'.",
                        role.variable());
            }
            common = numbers;
        }
        return common == null ? new double[0] : common;
    }

    OptionalDouble scalar(Role role) {
        double[] numbers = numbers(role).orElse(new double[0]);
        if (numbers.length > 1) {
            throw notANumber(role, all(role).get(0));
        }
        return Arrays.stream(numbers).findFirst();
    }

    /** Returns the number that a value is, or that all its cells are. */
    static OptionalDouble commonScalar(Value value) {
        List<Value> items = value instanceof Cells cells ? cells.items() : List.of(value);
        double[] distinct = items.stream()
                .mapToDouble(item -> item.arrayShape()
                        .filter(shape -> Limits.count(shape) == 1)
                        .flatMap(shape -> item.numbers())
                        .map(numbers -> numbers[0])
                        .orElse(Double.NaN))
                .distinct()
                .toArray();
        return distinct.length == 1 && !Double.isNaN(distinct[0])
                ? OptionalDouble.of(distinct[0])
                : OptionalDouble.empty();
    }

    /** Returns the lines of text of a role. A variable of that name that is not text is no part of the model. */
    List<String> texts(Role role) {
        return texts(all(role));
    }

    static List<String> texts(List<Value> values) {
        var texts = new ArrayList<String>();
        for (Value value : values) {
            for (Value item : value instanceof Cells cells ? cells.items() : List.of(value)) {
                if (item instanceof Text text) {
                    texts.add(text.text());
                } else if (item instanceof Value.Numbers numbers && numbers.count() == 0) {
                    texts.add("");
                } else {
                    return List.of();
                }
            }
        }
        return texts;
    }

    private static RefusalException notANumber(Role role, Value value) {
        return FileFaults.badFile(
                "%s must be a number, and is %s. If it is no part of the model, leave it out with --map %1$s=.",
                role.variable(), value.describe());
    }
}

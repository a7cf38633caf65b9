package org.perimor.io.internal.variables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.io.ModelFiles;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.variables.Value.Cells;
import org.perimor.io.internal.variables.Value.Struct;
import org.perimor.io.internal.variables.Value.Text;

/** Finds the variable for each part of a model: at the top of a file, in a struct, or where {@code --map} says. */
final class ModelVariables {
    private final Scope file;
    private final Scope holder;
    private final Mapping mapping;
    private final boolean isWorkspace;
    private final Reading reading;

    ModelVariables(Struct variables, boolean isWorkspace, Reading reading) {
        this.isWorkspace = isWorkspace;
        this.reading = reading;
        file = new Scope(variables);
        mapping = Mapping.parse(reading.options().find(ModelFiles.MAP).orElse(""));
        holder = holder(file, mapping);
        requireOneNumbering();
    }

    private static Scope holder(Scope file, Mapping mapping) {
        if (!mapping.holder().isEmpty()) {
            Value named = file.find(mapping.holder()).orElseThrow(() -> missing(mapping.holder(), file));
            return Scope.of(named)
                    .orElseThrow(() -> FileFaults.badFile(
                            "%s is %s, not a struct. To name a matrix, write --map A=%1$s.",
                            mapping.holder(), named.describe()));
        }
        if (holdsModel(file)) {
            return file;
        }
        Map<String, Scope> candidates = structsWithModels(file);
        if (candidates.size() > 1 && !mapping.sources().containsKey(Role.A)) {
            throw FileFaults.badFile(
                    "The file holds several models: %s. Choose one, as with --map %s.",
                    String.join(", ", candidates.keySet()),
                    candidates.keySet().iterator().next());
        }
        boolean isMappedOutside = mapping.sources().getOrDefault(Role.A, List.of()).stream()
                .anyMatch(name -> file.find(name).isPresent());
        return candidates.size() != 1 || isMappedOutside
                ? file
                : candidates.values().iterator().next();
    }

    private static boolean holdsModel(Scope scope) {
        return scope.has("A") && scope.has("B");
    }

    /** Searches level by level, and stops at the first that has a model. */
    private static Map<String, Scope> structsWithModels(Scope file) {
        var found = new LinkedHashMap<String, Scope>();
        for (Iterator<Map<String, Scope>> levels = file.levels().iterator(); found.isEmpty() && levels.hasNext(); ) {
            found.putAll(levels.next());
            found.values().removeIf(scope -> !holdsModel(scope));
        }
        return found;
    }

    private void requireOneNumbering() {
        var starts = new TreeMap<Integer, String>();
        for (Role role : Role.values()) {
            if (role.isMatrix() && !mapping.sources().containsKey(role)) {
                holder.firstNumber(role.variable()).ifPresent(first -> starts.putIfAbsent(first, role.variable()));
            }
        }
        if (starts.containsKey(0) && starts.containsKey(1) && (!isWorkspace || starts.containsValue("A"))) {
            throw FileFaults.badFile(
                    "The steps of %s count from 0, and those of %s from 1. Number them alike.",
                    starts.get(0), starts.get(1));
        }
    }

    /** Returns the variables of a role: none, one, or several to be joined. */
    List<Value> all(Role role) {
        List<String> names = mapping.sources().get(role);
        if (names == null) {
            return unmapped(role).stream().toList();
        }
        return names.stream()
                .map(name -> holder.find(name).or(() -> file.find(name)).orElseThrow(() -> missing(name, file)))
                .toList();
    }

    private Optional<Value> unmapped(Role role) {
        String name = role.variable();
        if (role == Role.TRANSIENT_STEPS) {
            // An H is some other matrix.
            return holder.struct().field(name).or(() -> file.struct().field(name));
        }
        if (!role.isMatrix()) {
            return Stream.of(holder, file)
                    .flatMap(scope -> scope.spelling(name).flatMap(scope.struct()::field).stream())
                    .findFirst();
        }
        if (isWorkspace && holder.firstNumber(name).isPresent()) {
            // Beside a plain A, a D1 or an E2 is likelier to be something else.
            boolean areSteps = holder.firstNumber("A").isPresent() || role == Role.B;
            String verdict = areSteps
                    ? "were read as the steps of " + name
                    : "were left out; --map " + name + "=" + name + " reads them as its steps";
            reading.note(Note.notice("The variables called " + name + " and a number " + verdict + "."));
            return areSteps ? holder.find(name) : Optional.empty();
        }
        holder.spelling(name)
                .filter(spelling ->
                        !spelling.equals(name) && holder.spelling("A").equals(Optional.of("A")))
                .ifPresent(spelling -> reading.note(Note.notice(
                        "The variable " + spelling + " was read as " + name + "; --map " + name + "= leaves it out.")));
        return holder.find(name);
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
                        "%s differs between the steps. Make it the same, or leave it out with --map %1$s=.",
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

    /** Returns the lines of text of a role. A variable of that name that is not text is no part of the model. */
    List<String> texts(Role role) {
        var texts = new ArrayList<String>();
        for (Value value : all(role)) {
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

    /** Adds to a refusal that the matrices came from a struct that was only guessed to be a model. */
    RefusalException withOrigin(RefusalException refusal) {
        if (holder.equals(file) || !mapping.holder().isEmpty()) {
            return refusal;
        }
        return new RefusalException(
                refusal.kind(),
                "%s The matrices were found in a struct. The variables are %s, and --map names other matrices.",
                String.valueOf(refusal.getMessage()),
                file.list());
    }

    /** Returns the refusal of a file that lacks a matrix. */
    RefusalException lacks(Role role, StepAxis axis) {
        if (file.struct().fields().isEmpty()) {
            return FileFaults.badFile("The file holds no variables. Save A, B and C in it.");
        }
        return MapHint.of(file, axis).refusal("There is no matrix called " + role.variable() + ".");
    }

    private static RefusalException notANumber(Role role, Value value) {
        return FileFaults.badFile(
                "%s must be a number, and is %s. If it is no part of the model, leave it out with --map %1$s=.",
                role.variable(), value.describe());
    }

    private static RefusalException missing(String name, Scope scope) {
        return FileFaults.badFile("--map names %s, which is not there. The variables are %s.", name, scope.list());
    }
}

package org.perimor.io.internal.variables;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.RefusalException;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.variables.Value.Cells;
import org.perimor.io.internal.variables.Value.Struct;

/**
 * Looks up names among the fields of a struct: in either letter case, and with steps numbered as in A0, A1, A2.
 *
 * @param list the structs, if each field is a list with an item from each of several
 */
record Scope(Struct struct, Optional<Cells> list) {
    private static final Pattern INDEXED = Pattern.compile("(.+)(?:\\{([^{}]*)}|\\(([^()]*)\\))");
    private static final Pattern BRACKETED = Pattern.compile("(.+)\\[(\\d{1,9})]");
    private static final int MOST_LISTED = 80;
    private static final int SEARCH_DEPTH = 3;
    private static final int MOST_SEARCHED = 10_000;

    Scope(Struct struct) {
        this(struct, Optional.empty());
    }

    /** Returns the variable of that name, which may be a path with indices, such as <code>runs{2}.plant.A</code>. */
    Optional<Value> find(String name) {
        Optional<Value> found = spelling(name).flatMap(struct::field).or(() -> numbered(name));
        if (found.isPresent()) {
            return found;
        }
        Matcher indexed = INDEXED.matcher(name);
        if (indexed.matches()) {
            String index = Objects.requireNonNullElse(indexed.group(2), indexed.group(3));
            return find(indexed.group(1)).map(value -> Subscripts.pick(value, index, name));
        }
        int dot = name.lastIndexOf('.');
        return dot < 0
                ? found
                : find(name.substring(0, dot)).flatMap(Scope::of).flatMap(inner -> inner.find(name.substring(dot + 1)));
    }

    /** Returns a variable that {@code --map} names. */
    Value require(String name) {
        Matcher python = BRACKETED.matcher(name);
        return find(name)
                .orElseThrow(() -> python.matches()
                        ? Subscripts.refusal(
                                name,
                                "an index stands in braces and counts from 1, as in '" + python.group(1) + "{"
                                        + (Integer.parseInt(python.group(2)) + 1) + "}'")
                        : FileFaults.badFile(
                                "--map names %s, which is not there. The variables are %s.", name, names()));
    }

    Optional<Value> field(Role role) {
        return spelling(role).flatMap(struct::field);
    }

    /** A synonym counts only as it is spelt, since Z, P and K are other matrices. */
    Optional<String> spelling(Role role) {
        return spelling(role.variable()).or(() -> Optional.of(role.synonym()).filter(struct.fields()::containsKey));
    }

    /** Returns whether this is an object of a control package, which leaves no doubt about what its fields mean. */
    boolean isObject() {
        return Stream.of("Data_", "lti").anyMatch(struct.fields()::containsKey);
    }

    /** Returns the field that differs from a name in letter case at most. */
    Optional<String> spelling(String name) {
        return struct.fields().containsKey(name)
                ? Optional.of(name)
                : struct.fields().keySet().stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst();
    }

    boolean has(String name) {
        Pattern pattern = stepPattern(name);
        return spelling(name).isPresent() || struct.fields().keySet().stream().anyMatch(pattern.asMatchPredicate());
    }

    /** Returns the scope of a struct, or of a list of structs with one for each step. */
    static Optional<Scope> of(Value value) {
        if (value instanceof Struct struct) {
            return Optional.of(new Scope(struct));
        }
        if (value instanceof Cells cells
                && !cells.items().isEmpty()
                && cells.items().get(0) instanceof Struct first) {
            var fields = new LinkedHashMap<String, Supplier<Value>>();
            first.fields().keySet().forEach(name -> fields.put(name, () -> fieldOfEach(cells, name)));
            return Optional.of(new Scope(new Struct(fields), Optional.of(cells)));
        }
        return Optional.empty();
    }

    private static Value fieldOfEach(Cells structs, String name) {
        Cells fields = Cells.of(
                structs.shape(),
                k -> Optional.of(structs.items().get(k))
                        .flatMap(item -> item instanceof Struct struct ? struct.field(name) : Optional.empty())
                        .orElseThrow(() ->
                                FileFaults.badFile("Step %d has no %s. Give every step the same fields.", k, name)));
        return Role.named(name)
                        .filter(role -> role.isText() && role != Role.TIME_UNIT)
                        .isPresent()
                ? fields.items().get(0)
                : fields;
    }

    /** Returns the structs within this one by their paths, level by level. Each level is loaded when it is reached. */
    Stream<Map<String, Scope>> levels() {
        return Stream.iterate(inside(Map.of("", this)), Scope::inside).limit(SEARCH_DEPTH);
    }

    private static Map<String, Scope> inside(Map<String, Scope> level) {
        var inner = new LinkedHashMap<String, Scope>();
        level.forEach((path, scope) -> scope.struct().fields().keySet().forEach(name -> {
            if (inner.size() < MOST_SEARCHED) {
                scope.readable(name)
                        .flatMap(Scope::ofReadable)
                        .ifPresent(struct -> inner.put(path.isEmpty() ? name : path + "." + name, struct));
            }
        }));
        return inner;
    }

    /** Returns a field, unless it cannot be read, which is no reason to stop looking at the others. */
    Optional<Value> readable(String name) {
        try {
            return struct.field(name);
        } catch (RefusalException e) {
            return Optional.empty();
        }
    }

    private static Optional<Scope> ofReadable(Value value) {
        try {
            return of(value);
        } catch (RefusalException e) {
            return Optional.empty();
        }
    }

    /** Returns the names, for a message. */
    private String names() {
        Set<String> names = struct.fields().keySet();
        String listed =
                names.stream().limit(MOST_LISTED).map(FileFaults::excerpt).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? listed + " and " + (names.size() - MOST_LISTED) + " more" : listed;
    }

    private static Pattern stepPattern(String name) {
        return Pattern.compile(Pattern.quote(name) + "[_-]?(\\d{1,9})", Pattern.CASE_INSENSITIVE);
    }

    private Optional<Value> numbered(String name) {
        Pattern pattern = stepPattern(name);
        var steps = new TreeMap<Integer, String>();
        for (String field : struct.fields().keySet()) {
            Matcher matcher = pattern.matcher(field);
            String twin = matcher.matches() ? steps.put(Integer.valueOf(matcher.group(1)), field) : null;
            if (twin != null) {
                throw FileFaults.badFile("%s and %s are the same step. Remove one of them.", twin, field);
            }
        }
        if (steps.isEmpty()) {
            return Optional.empty();
        }
        int expected = Math.min(steps.firstKey(), 1);
        for (Map.Entry<Integer, String> step : steps.entrySet()) {
            if (step.getKey() != expected) {
                throw FileFaults.badFile(
                        "There is %s, but no %s numbered %d. Number the steps from 0 or 1, without gaps.",
                        step.getValue(), name, expected);
            }
            expected++;
        }
        List<String> fields = List.copyOf(steps.values());
        return Optional.of(
                Cells.row(fields.size(), k -> struct.field(fields.get(k)).orElseThrow()));
    }

    /** Returns the fields that are a name and a number, in the order of the numbers. */
    List<String> numberedNames(String name) {
        return struct.fields().keySet().stream()
                .map(stepPattern(name)::matcher)
                .filter(Matcher::matches)
                .sorted(Comparator.comparingInt(matcher -> Integer.parseInt(matcher.group(1))))
                .map(Matcher::group)
                .toList();
    }

    /** Returns the lowest number of the steps of a name, if they are numbered. */
    OptionalInt firstNumber(String name) {
        return spelling(name).isPresent()
                ? OptionalInt.empty()
                : struct.fields().keySet().stream()
                        .map(stepPattern(name)::matcher)
                        .filter(Matcher::matches)
                        .mapToInt(matcher -> Integer.parseInt(matcher.group(1)))
                        .min();
    }
}

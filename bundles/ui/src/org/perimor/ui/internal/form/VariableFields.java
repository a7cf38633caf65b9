package org.perimor.ui.internal.form;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.io.ModelFiles;
import org.perimor.io.mapping.Candidate;
import org.perimor.io.mapping.MapGuess;

/** Lists of a file's variables with their sizes, to choose those that hold the model. */
public final class VariableFields {
    private static final String NONE = "none";

    /** The names under which a file's timing is read without being asked for, the likeliest first. */
    private static final Map<String, List<String>> TIMING_NAMES =
            Map.of("Ts", List.of("Ts", "dt", "T_s", "tsam", "SampleTime"), "periodTime", List.of("periodTime"));

    private final MapGuess guess;
    private final Map<String, List<Candidate>> initial;
    private final Map<String, List<Candidate>> implied = new HashMap<>();
    private final Runnable changed;
    private final Composite grid;
    private final Map<String, List<Choice<List<Candidate>>>> lists = new LinkedHashMap<>();

    /** Adds the lists to a grid of four columns, filled from the given options, or else with the best guess. */
    public VariableFields(Composite grid, MapGuess guess, Options given, Runnable changed) {
        this.guess = guess;
        this.changed = changed;
        initial = new HashMap<>(given.find(ModelFiles.MAP).map(this::named).orElse(guess.likely()));
        this.grid = grid;
        int order = initial.getOrDefault("A", List.of()).stream()
                .mapToInt(Candidate::rows)
                .findFirst()
                .orElse(0);
        addPlainlyNamed(order);
        Predicate<Candidate> isSquare = variable -> variable.rows() == variable.columns() && !variable.isScalar();
        add("A", "A:", isSquare);
        add("E", "E:", isSquare);
        addJoined("B", variable -> variable.rows() == order);
        add("C", "C:", variable -> variable.columns() == order);
        Fields.label(grid, "");
        Fields.label(grid, "");
        addJoined("D", variable -> !variable.isScalar());
        add("periodTime", "Period (s):", Candidate::isScalar);
        add("Ts", "Time step (s):", Candidate::isScalar);
    }

    /** Returns other options with this choice, or refuses it. */
    public Options addTo(Options others) {
        var choice = new LinkedHashMap<String, List<Candidate>>();
        for (String part : List.of("A", "B", "C", "D", "E", "Ts", "periodTime")) {
            List<Candidate> chosen = lists.getOrDefault(part, List.of()).stream()
                    .flatMap(list -> list.get().stream())
                    .toList();
            if (chosen.isEmpty() && (part.equals("A") || part.equals("B"))) {
                throw new RefusalException(RefusalException.Kind.ARGUMENT, "Choose the variable that holds %s.", part);
            }
            // "None" must be said where the reader would take a variable by its name. Timing that it would take anyway
            // is left to it, since it then warns of a Ts that is meant for something else.
            if (chosen.isEmpty() ? hasNamesake(part) : !chosen.equals(implied.get(part))) {
                choice.put(part, chosen);
            }
        }
        return others.with(ModelFiles.MAP, MapGuess.argument(choice));
    }

    /** Starts the lists that are still open on the variables that have their usual names. */
    private void addPlainlyNamed(int order) {
        int inputs = initial.getOrDefault("B", List.of()).stream()
                .mapToInt(Candidate::columns)
                .sum();
        Map<String, Predicate<Candidate>> fits = Map.of(
                "C",
                c -> c.columns() == order,
                "D",
                d -> d.columns() == inputs,
                "E",
                e -> e.rows() == order && e.columns() == order);
        fits.forEach((part, fit) -> guess.candidates().stream()
                .filter(variable -> variable.name().equals(part))
                .filter(fit)
                .forEach(variable -> initial.putIfAbsent(part, List.of(variable))));
        String home = initial.getOrDefault("A", List.of()).stream()
                .map(a -> a.name().replaceFirst("[^.]*$", ""))
                .findFirst()
                .orElse("");
        TIMING_NAMES.forEach((part, names) -> Stream.concat(names.stream().map(home::concat), Stream.of(part))
                .flatMap(name -> guess.candidates().stream()
                        .filter(variable -> variable.name().equalsIgnoreCase(name)))
                .findFirst()
                .filter(variable -> !initial.containsKey(part))
                .ifPresent(variable -> implied.put(part, List.of(variable))));
        initial.putAll(implied);
    }

    private boolean hasNamesake(String part) {
        String names =
                TIMING_NAMES.containsKey(part) ? String.join("|", TIMING_NAMES.get(part)) : part + "([_-]?\\d+)?";
        return guess.candidates().stream().anyMatch(variable -> variable.name().matches("(?i)(.*\\.)?(" + names + ")"));
    }

    private Map<String, List<Candidate>> named(String mapping) {
        var choice = new HashMap<String, List<Candidate>>();
        Pattern.compile("(\\w+)=([^,]*)")
                .matcher(mapping)
                .results()
                .forEach(part -> choice.put(
                        part.group(1),
                        Arrays.stream(part.group(2).split("\\+", -1))
                                .flatMap(name -> guess.candidates().stream()
                                        .filter(variable -> variable.name().equals(name.strip())))
                                .toList()));
        return choice;
    }

    private void add(String part, String label, Predicate<Candidate> fits) {
        lists.put(part, List.of(list(label, initial.getOrDefault(part, List.of()), fits)));
    }

    /** Controls and disturbances often have a matrix each. */
    private void addJoined(String part, Predicate<Candidate> fits) {
        List<Candidate> chosen = initial.getOrDefault(part, List.of());
        int first = Math.min(1, chosen.size());
        lists.put(
                part,
                List.of(
                        list(part + ":", chosen.subList(0, first), fits),
                        list("More of " + part + ":", chosen.subList(first, chosen.size()), fits)));
    }

    /** Adds a list of all variables, with those first whose size fits. */
    private Choice<List<Candidate>> list(String label, List<Candidate> chosen, Predicate<Candidate> fits) {
        Stream<List<Candidate>> all = guess.candidates().stream()
                .sorted(Comparator.comparing(variable -> !fits.test(variable)))
                .map(List::of);
        Fields.label(grid, label);
        var list = new Choice<>(
                grid,
                Stream.concat(Stream.of(List.<Candidate>of(), chosen), all)
                        .distinct()
                        .toList(),
                VariableFields::label,
                changed);
        list.set(chosen);
        GridDataFactory.fillDefaults().grab(true, false).hint(120, SWT.DEFAULT).applyTo(list.control());
        return list;
    }

    private static String label(List<Candidate> joined) {
        return joined.isEmpty() ? NONE : joined.stream().map(Candidate::label).collect(Collectors.joining(" + "));
    }
}

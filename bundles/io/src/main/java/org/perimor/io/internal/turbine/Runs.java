package org.perimor.io.internal.turbine;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.perimor.core.Note;
import org.perimor.io.internal.FileNames;

/** Tells whether linearisations from several simulations are of one operating point. */
final class Runs {
    private Runs() {}

    /** OpenFAST calls the files of one simulation run.1.lin, run.2.lin and so on. */
    static String of(Linearization sample) {
        return sample.file().toAbsolutePath().toString().replaceFirst("\\.\\d+\\.[^.]*$", "");
    }

    /** Refuses runs whose conditions differ, and whole runs of which nothing shows that the wind is the same. */
    static void requireOnePoint(List<Linearization> samples, Consumer<Note> notes) {
        List<List<Linearization>> runs = List.copyOf(samples.stream()
                .collect(Collectors.groupingBy(Runs::of, TreeMap::new, Collectors.toList()))
                .values());
        if (runs.size() == 1) {
            return;
        }
        for (Condition condition : Condition.values()) {
            requireSame(condition, runs);
        }
        List<Linearization> unknown = runs.stream()
                .filter(run -> mean(Condition.WIND, run).isEmpty())
                .findFirst()
                .orElse(List.of());
        if (unknown.isEmpty()) {
            return;
        }
        if (runs.stream().anyMatch(run -> run.size() > 1)) {
            throw Revolution.apart(
                    unknown.get(0),
                    runs.get(runs.get(0).equals(unknown) ? 1 : 0).get(0),
                    "their names are those of different simulations, and no wind speed shows that they agree (if they"
                            + " do, name the files alike, as run.1.lin, run.2.lin and so on)");
        }
        notes.accept(Note.warning("Each file is named like a simulation of its own, and "
                + FileNames.name(unknown.get(0).file())
                + " has no wind speed. They were read as one turn; check that they are of one operating point."));
    }

    private static void requireSame(Condition condition, List<List<Linearization>> runs) {
        List<List<Linearization>> rising = runs.stream()
                .filter(run -> mean(condition, run).isPresent())
                .sorted(Comparator.comparingDouble(run -> mean(condition, run).orElseThrow()))
                .toList();
        if (!rising.isEmpty()) {
            List<Linearization> low = rising.get(0);
            List<Linearization> high = rising.get(rising.size() - 1);
            condition
                    .difference(
                            mean(condition, low).orElseThrow(),
                            mean(condition, high).orElseThrow())
                    .ifPresent(reason -> {
                        throw Revolution.apart(low.get(0), high.get(0), reason);
                    });
        }
    }

    private static OptionalDouble mean(Condition condition, List<Linearization> run) {
        return run.stream()
                .mapToDouble(sample -> condition == Condition.WIND && Double.isFinite(sample.windSpeed())
                        ? sample.windSpeed()
                        : sample.conditions().getOrDefault(condition, Double.NaN))
                .filter(Double::isFinite)
                .average();
    }
}

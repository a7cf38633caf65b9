package org.perimor.io.internal.turbine;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.perimor.core.Note;
import org.perimor.io.internal.FileNames;

/** Tells whether linearisations from one or several simulations are of one operating point. */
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
        runs.forEach(run -> warnOfChanges(run, notes));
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

    /** Controls may move within a simulation, but files may also have been renamed. */
    private static void warnOfChanges(List<Linearization> run, Consumer<Note> notes) {
        for (Condition condition : List.of(Condition.PITCH, Condition.TORQUE, Condition.YAW)) {
            List<Linearization> rising = run.stream()
                    .filter(sample -> Double.isFinite(sample.value(condition)))
                    .sorted(Comparator.comparingDouble(sample -> sample.value(condition)))
                    .toList();
            if (!rising.isEmpty()) {
                Linearization low = rising.get(0);
                Linearization high = rising.get(rising.size() - 1);
                condition
                        .difference(low.value(condition), high.value(condition))
                        .ifPresent(reason -> notes.accept(Note.warning(FileNames.name(low.file()) + " and "
                                + FileNames.name(high.file()) + " were read as one turn, but " + reason
                                + ". Check that they are of one operating point, and that the turbine had settled.")));
            }
        }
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
                .mapToDouble(sample -> sample.value(condition))
                .filter(Double::isFinite)
                .average();
    }
}

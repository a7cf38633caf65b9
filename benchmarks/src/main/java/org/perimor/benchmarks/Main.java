package org.perimor.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.Engine;

/** Runs the named benchmarks, or all, and prints Markdown. The status is 1 if an answer is wrong, and 2 for misuse. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Map<String, Consumer<Bench>> all = new LinkedHashMap<>();
        all.put("reduction", SlicotComparison::periodicReduction);
        all.put("invariant", SlicotComparison::timeInvariantReduction);
        all.put("real", SlicotComparison::realModels);
        all.put("schur", SlicotComparison::schurForm);
        all.put("overhead", Overheads::run);
        all.put("states", Growth::withStates);
        all.put("period", Growth::withPeriod);
        all.put("bounds", LargeProblems::bounds);
        all.put("plate", LargeProblems::plates);
        List<String> names = arguments.length == 0 ? List.copyOf(all.keySet()) : List.of(arguments);
        if (!all.keySet().containsAll(names)) {
            System.err.println("Name any of these benchmarks, or none for all: " + String.join(", ", all.keySet()));
            System.exit(2);
        }
        Engine.setThreads(1);
        System.out.println(Machine.description());
        boolean failed = false;
        try (var bench = new Bench()) {
            for (String name : names) {
                System.out.printf("%n### %s%n", name);
                try {
                    Objects.requireNonNull(all.get(name)).accept(bench);
                } catch (BenchmarkException | RefusalException e) {
                    System.out.printf("%nFAILED: %s%n", e.getMessage());
                    failed = true;
                }
            }
        }
        System.exit(failed ? 1 : 0);
    }
}

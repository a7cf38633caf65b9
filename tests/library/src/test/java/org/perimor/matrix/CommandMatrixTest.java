package org.perimor.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.perimor.matrix.Specimen.Trait.CONTINUOUS;
import static org.perimor.matrix.Specimen.Trait.INVERTIBLE_E;
import static org.perimor.matrix.Specimen.Trait.NO_INPUTS;
import static org.perimor.matrix.Specimen.Trait.NO_STATES;
import static org.perimor.matrix.Specimen.Trait.SINGULAR_E;
import static org.perimor.matrix.Specimen.Trait.SPARSE;
import static org.perimor.matrix.Specimen.Trait.UNSTABLE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.perimor.matrix.Bench.Outcome;
import org.perimor.testing.Run;

/**
 * Every command, method and option on every kind of model. A cell is right by plain arithmetic on what was printed and
 * written, or is refused with advice that leads to a right one. A kind of model is a {@link Specimen} below, an option
 * is a {@link Row}, and a command also needs a check. {@code -Dperimor.cells=REGEX} picks cells by name.
 */
class CommandMatrixTest {
    /** With its 8 other states, a specimen with this many idle ones is the largest that takes the dense route. */
    private static final int SWITCH = 1992;

    /** Every command and method, with no option but the margin, which bears on the route. */
    private static final String MAIN_LINES =
            "[a-z]+( --method \\S+)?( --(order|steps|period) \\d+)?( --margin MARGIN)?";

    private static final List<Specimen> SPECIMENS = List.of(
            new Specimen("time-invariant", 0, 1),
            new Specimen("periodic", 0, 3),
            new Specimen("transient", 4, 3),
            new Specimen("finite horizon", 12, 0),
            new Specimen("invertible E, transient", 2, 1, INVERTIBLE_E),
            new Specimen("singular E", 0, 3, SINGULAR_E),
            new Specimen("unstable", 0, 3, UNSTABLE),
            new Specimen("unstable, transient", 4, 3, UNSTABLE),
            new Specimen("continuous", 0, 1, CONTINUOUS),
            new Specimen("continuous, periodic", 0, 3, CONTINUOUS),
            new Specimen("continuous, unstable, singular E", 0, 1, CONTINUOUS, UNSTABLE, SINGULAR_E),
            new Specimen("no states", 0, 3, NO_STATES),
            new Specimen("no inputs", 0, 3, NO_INPUTS),
            new Specimen("sparse at the switch", 0, 3, SPARSE)
                    .withIdleStates(2, SWITCH, 2)
                    .only(MAIN_LINES),
            new Specimen("large, periodic", 0, 3, SPARSE).withIdleStates(2, SWITCH + 1, 2),
            new Specimen("large, unstable", 0, 3, SPARSE, UNSTABLE)
                    .withIdleStates(2, SWITCH + 1, 2)
                    .only(MAIN_LINES),
            new Specimen("large, singular E", 0, 1, SPARSE, SINGULAR_E)
                    .withIdleStates(SWITCH)
                    .only("info|norm|hsv|reduce|simulate --steps 10|convert"),
            new Specimen("large, continuous", 0, 1, SPARSE, CONTINUOUS)
                    .withIdleStates(SWITCH + 1)
                    .only(
                            "(info|norm|hsv|simulate|convert)(?!.*(--margin|--method)).*",
                            "(hsv|reduce).*low-rank(?!.*--margin).*",
                            "reduce"));

    private static final Map<String, BiConsumer<Bench, Outcome>> CHECKS = Map.ofEntries(
            Map.entry("info", FigureChecks::info),
            Map.entry("norm", FigureChecks::norm),
            Map.entry("hsv", FigureChecks::hankelValues),
            Map.entry("simulate", FigureChecks::simulation),
            Map.entry("reduce", ReductionChecks::reduction),
            Map.entry("minreal", ReductionChecks::minimal),
            Map.entry("balance", ReductionChecks::balanced),
            Map.entry("convert", TransformChecks::converted),
            Map.entry("discretize", TransformChecks::discretised),
            Map.entry("multirate", TransformChecks::multirate),
            Map.entry("lift", TransformChecks::lifted),
            Map.entry("unlift", TransformChecks::unlifted));

    /** These say where a request comes from or where its result goes, and do not change it. */
    private static final Set<String> PRESENTATION =
            Set.of("--out", "--overwrite", "--report", "--names", "--candidate");

    /** These state what the result must be, which the checks hold it to. It may be so without them. */
    private static final Set<String> DEMANDS =
            Set.of("--orders", "--bound", "--error", "--threshold", "--projections", "--cyclic");

    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+) ");
    private static final Pattern FLAG = Pattern.compile("(?m)^  (?:-\\w, | {4})(--[a-z-]+)");

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyCellIsRightOrRefusedWithAdviceThatWorks() {
        Pattern chosen = Pattern.compile(System.getProperty("perimor.cells", ""));
        return SPECIMENS.stream().flatMap(specimen -> {
            Bench bench = new Bench(specimen, folder.resolve(specimen.name().replaceAll("\\W+", "-")));
            return Row.all().stream()
                    .filter(row -> row.toString().matches(specimen.rows()))
                    .map(row -> dynamicTest(specimen + ": " + row, () -> check(row, bench)))
                    .filter(cell -> chosen.matcher(cell.getDisplayName()).find());
        });
    }

    @Test
    void everyCommandAndOptionHasARow() {
        var missing = new ArrayList<String>();
        for (String command : matches(COMMAND, Run.of("--help", folder).out())) {
            String help = Run.of(command + " --help", folder).out();
            if (help.contains(command + " MODEL")) {
                var covered = new HashSet<>(PRESENTATION);
                List<Line> lines = Row.all().stream()
                        .map(row -> Line.of(row.toString()))
                        .filter(line -> line.command().equals(command))
                        .toList();
                assertFalse(lines.isEmpty(), command + " has no row");
                lines.forEach(line -> covered.addAll(line.options().keySet()));
                matches(FLAG, help.split("Reading the model:")[0]).stream()
                        .filter(flag -> !covered.contains(flag))
                        .forEach(flag -> missing.add(command + " " + flag));
            }
        }
        assertEquals(List.of(), missing);
    }

    private static void check(Row row, Bench bench) throws IOException {
        Optional<Outcome> reached = Advice.follow(row.line(bench.specimen), bench);
        if (reached.isEmpty()) {
            return;
        }
        Outcome outcome = reached.get();
        Line line = outcome.line();
        boolean isIdle = isIdle(row, outcome, bench);
        try {
            assertTrue(!isIdle || outcome.notes().contains(row.flag()), row.flag() + " is ignored silently");
            // These rightly do nothing in discrete time, and another cell has checked the result without them.
            boolean isKnown = isIdle && !bench.specimen.is(CONTINUOUS) && Row.DISCRETISATION.contains(row.variation());
            if (!isKnown) {
                CHECKS.get(line.command()).accept(bench, outcome);
            }
        } catch (AssertionError e) {
            throw new AssertionError(line + ": " + e.getMessage() + " " + outcome.notes(), e);
        }
    }

    /** Returns whether the option of a row was taken, and changed nothing. */
    private static boolean isIdle(Row row, Outcome outcome, Bench bench) throws IOException {
        Line line = outcome.line();
        String flag = row.flag();
        if (!line.get(flag, "dropped").equals(row.line(bench.specimen).get(flag, ""))
                || cannotShow(row, bench.specimen)) {
            return false;
        }
        Line base = Line.of(row.base());
        return result(outcome)
                .equals(result(
                        bench.run(base.has(flag) ? line.with(flag + " " + base.get(flag, "")) : line.without(flag))));
    }

    /**
     * Whether an option that is heeded may still leave the result as it is. One iteration of the rational solver is
     * enough for these few poles.
     */
    private static boolean cannotShow(Row row, Specimen specimen) {
        return DEMANDS.contains(row.flag())
                || specimen.is(NO_STATES)
                || specimen.is(NO_INPUTS)
                || (specimen.hasPoles() && row.flag().equals("--iterations"))
                || (specimen.is(UNSTABLE) && row.toString().startsWith("info --margin"));
    }

    private static List<Object> result(Outcome outcome) {
        ObjectNode json = outcome.json().deepCopy();
        json.remove(List.of("seconds", "notices", "warnings"));
        var parts = new ArrayList<Object>(List.of(json));
        for (int k = 0; outcome.written() != null && k < outcome.written().steps(); k++) {
            Equations step = Equations.of(outcome.written(), k);
            double[] probe =
                    new Random(k).doubles(step.states() + step.inputs()).toArray();
            parts.add(Arrays.toString(step.map().apply(probe)));
        }
        return parts;
    }

    private static List<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(found -> found.group(1)).toList();
    }
}

package org.perimor.core.gramian.internal.lowrank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertLeading;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.example.Examples;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.gramian.internal.GramianSolver;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.SparseModels;

class LowRankGramiansTest {
    private final Work work = new Work(Progress.NONE);

    private LowRankGramians solve(Model model, double radius, SolverSettings settings) {
        return LowRankGramians.of(SparseSystem.of(StoredModel.of(model), work), radius, settings, work);
    }

    private static SolverSettings by(Solver solver) {
        return SolverSettings.DEFAULT.withSolver(solver);
    }

    private static void assertValues(Realization system, LowRankGramians gramians, double tolerance) {
        List<double[]> expected = SparseModels.hankelValues(system);
        for (int k = 0; k < system.length(); k++) {
            assertLeading(expected.get(k), gramians.balancing().values().get(k), tolerance);
        }
    }

    private static void assertRefused(String words, Executable action) {
        String message =
                String.valueOf(assertThrows(RefusalException.class, action).getMessage());
        assertTrue(message.contains(words), message);
    }

    @Property(tries = 30, seed = "7")
    void bothPeriodicSolversGiveTheDenseValues(@ForAll long seed, @ForAll boolean byRecursion, @ForAll boolean hasE) {
        var random = new RandomSystems(seed);
        Realization system = random.periodic(random.sizes(random.between(1, 4), 1, 9), 2, 1, random.between(0.1, 0.9));
        Model model = hasE ? SparseModels.withE(system, random) : StoredModel.of(system);
        assertValues(system, solve(model, 0.9, by(byRecursion ? Solver.RECURSION : Solver.KRYLOV)), 1e-8);
    }

    @Property(tries = 20, seed = "8")
    void rationalKrylovGivesTheDenseValues(@ForAll long seed, @ForAll boolean isContinuous, @ForAll boolean hasE) {
        var random = new RandomSystems(seed);
        Step step = random.periodic(random.sizes(1, 1, 60), 2, 1, 0.95).step(0);
        Matrix a = isContinuous ? step.a().plusIdentity(-1) : step.a();
        var system = new Realization(List.of(new Step(a, step.b(), step.c(), step.d())), 0, isContinuous);
        Model model = hasE ? SparseModels.withE(system, random) : StoredModel.of(system);
        assertValues(system, solve(model, 0.95, by(Solver.RATIONAL)), 1e-8);
    }

    @Test
    @Tag("backends")
    void thePlateNeedsFewerColumnsThanItHasStates() {
        Model plate = Examples.build("plate:11");
        LowRankGramians gramians = solve(plate, 0.85, SolverSettings.DEFAULT.withTolerance(1e-5));
        assertEquals(Solver.KRYLOV, gramians.solver());
        assertTrue(gramians.rank() < 60);
        assertValues(StoredModel.of(plate).realization(), gramians, 1e-6);
    }

    @Test
    void lightResonancesTakeComplexShifts() {
        StoredModel springs = SparseModels.springs(80, 0.002, 0.3);
        assertValues(springs.realization(), solve(springs, 0, SolverSettings.DEFAULT), 1e-8);
    }

    @Test
    void statesInUnitsFarApartKeepTheirValues() {
        var random = new RandomSystems(3);
        Realization system = random.periodic(new int[] {8, 8, 8}, 1, 1, 0.8);
        double[] units =
                IntStream.range(0, 8).mapToDouble(i -> Math.pow(100, i)).toArray();
        Matrix inverse =
                Matrix.diagonal(Arrays.stream(units).map(unit -> 1 / unit).toArray());
        Realization scaled = system.map((k, step) -> step.projected(inverse, Matrix.diagonal(units)));
        assertValues(system, solve(StoredModel.of(scaled), 0.8, SolverSettings.DEFAULT), 1e-8);
    }

    @Test
    void aSensorFarFromTheHeaterTightensTheTolerance() {
        Model rod = SparseModels.between(SparseModels.tridiagonal(60, 0.2, 0.5, 0.2), null, 20, 42, Timing.discrete());
        LowRankGramians gramians = solve(rod, 0.9, SolverSettings.DEFAULT);
        assertTrue(gramians.uncertainty() < 1e-7 * gramians.largest());
        assertValues(StoredModel.of(rod).realization(), gramians, 1e-7);
    }

    @Test
    void aFixedRankLacksWhatThePapersEstimatesSay() {
        Model plate = Examples.build("plate:7");
        var settings = new SolverSettings(Solver.RECURSION, 1e-10, 1e-10, 8, OptionalInt.empty());
        LowRankGramians gramians = solve(plate, 0.7, settings);
        GramianFactors exact = GramianSolver.of(StoredModel.of(plate).realization(), work);
        GramianFactors cut = gramians.balancing().factors();
        double error = Math.max(
                worstError(exact.reachability(), cut.reachability()),
                worstError(exact.observability(), cut.observability()));
        Accuracy accuracy = gramians.accuracy();
        assertEquals(8, gramians.rank());
        assertTrue(accuracy.gramianError() > error / 2 && accuracy.gramianError() < 10 * error);
        assertTrue(accuracy.noiseLevel() * accuracy.noiseLevel() <= 1.01 * error);
        assertTrue(error <= accuracy.worstGramianError());
    }

    private static double worstError(List<Matrix> exact, List<Matrix> cut) {
        return IntStream.range(0, exact.size())
                .mapToDouble(k -> {
                    Matrix gramian = exact.get(k).transposeTimes(exact.get(k));
                    return Svd.norm(gramian.minus(cut.get(k).transposeTimes(cut.get(k)))) / Svd.norm(gramian);
                })
                .max()
                .orElseThrow();
    }

    @Test
    void theAnglesBetweenIteratesVanish() {
        Map<String, double[]> series =
                solve(Examples.build("plate:5"), 0.5, by(Solver.RECURSION)).convergence();
        double[] angles = Objects.requireNonNull(series.get("reachability angle"));
        assertTrue(angles[0] > 1e-3 && angles[angles.length - 1] < 1e-9);
        assertEquals(angles.length, Objects.requireNonNull(series.get("reachability noise level")).length);
        Matrix turned = Matrix.ofRows(new double[] {Math.cos(0.3)}, new double[] {0}, new double[] {Math.sin(0.3)});
        assertEquals(0.3, Recursion.largestAngle(turned, Matrix.identity(3).columnRange(0, 2)), 1e-15);
    }

    @Test
    void strongDampingChoosesTheRecursionAndLightDampingRefusesIt() {
        Model plate = Examples.build("plate:5");
        assertEquals(
                Solver.RECURSION,
                solve(SparseModels.amplified(plate, 0.3), 1e-3, SolverSettings.DEFAULT)
                        .solver());
        assertRefused("would not converge", () -> solve(plate, 0.999995, by(Solver.RECURSION)));
        assertRefused("time-invariant", () -> solve(plate, 0.5, by(Solver.RATIONAL)));
        assertRefused("continuous", () -> solve(Examples.build("plate-continuous:5"), 0, by(Solver.KRYLOV)));
    }

    @Test
    void anIterationThatDoesNotConvergeEndsInARefusal() {
        Model slow = SparseModels.between(SparseMatrix.diagonal(0.99999), null, 0, 0, Timing.discrete());
        assertRefused("after 2000 periods", () -> solve(slow, 0.5, by(Solver.RECURSION)));
    }

    @Test
    void stoppingEarlyIsAWarning() {
        solve(
                Examples.build("plate:8"),
                0.7,
                new SolverSettings(Solver.RECURSION, 1e-10, 1e-10, 20, OptionalInt.of(2)));
        assertTrue(work.notes().stream()
                .anyMatch(note -> note.isWarning() && note.text().contains("not converged")));
    }

    @ParameterizedTest
    @EnumSource(names = {"RECURSION", "KRYLOV", "RATIONAL"})
    void everySolverFindsAnInstabilityByItself(Solver solver) {
        Model rod = SparseModels.between(SparseModels.tridiagonal(600, 0.3, 0.45, 0.3), null, 5, 9, Timing.discrete());
        assertRefused("unstable", () -> solve(rod, 0.5, by(solver)));
    }

    @Test
    void cancellationStopsTheIteration() {
        var reports = new AtomicInteger();
        var cancelling = new Work(new Progress() {
            @Override
            public void report(String task, double fraction) {
                reports.incrementAndGet();
            }

            @Override
            public boolean isCancelled() {
                return reports.get() > 3;
            }
        });
        SparseSystem system = SparseSystem.of(StoredModel.of(Examples.build("plate:30")), work);
        assertThrows(
                CancellationException.class, () -> LowRankGramians.of(system, 0.9, SolverSettings.DEFAULT, cancelling));
    }
}

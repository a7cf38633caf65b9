package org.perimor.core.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.Cases;
import org.perimor.testing.OnBothBackends;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Reference;
import org.perimor.testing.Small;

@OnBothBackends
class NormsTest {
    private static Norms norms(Model model) {
        return Norms.of(model, Options.NONE, Progress.NONE);
    }

    private static Norms difference(Model first, Model second) {
        return Norms.ofDifference(first, second, Options.NONE, Progress.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cases/cart-turbine.mat", "cases/varying-orders.mat"})
    void referenceCases(String name) {
        Norms norms = norms(Cases.model(name));
        JsonNode expected = Reference.expected(name);
        assertClose(expected.get("induced").asDouble(), norms.induced(), 1e-6);
        assertClose(expected.get("h2").asDouble(), norms.h2(), 1e-6);
        assertClose(expected.get("hankel").asDouble(), norms.hankel(), 1e-6);
    }

    /** The peak of {@code 1 / (z^2 - 2 r cos(t) z + r^2)} is {@code 1 / ((1 - r^2) sin t)}. */
    @ParameterizedTest
    @CsvSource({"0.9995, 1", "0.9995, 7", "0.999999, 1", "0.999999, 5", "0.9999999, 2"})
    void aLightlyDampedResonance(double radius, int repeats) {
        double angle = 0.7;
        Matrix a = Matrix.ofRows(new double[] {2 * radius * Math.cos(angle), -radius * radius}, new double[] {1, 0});
        Step step = Small.step(a, Small.matrix("1; 0"), Small.matrix("0 1"));
        Realization system =
                new RandomSystems(repeats).transformed(Realization.periodic(Collections.nCopies(repeats, step)));
        double square = radius * radius;
        double variance = (1 + square) / ((1 - square) * (1 - 2 * square * Math.cos(2 * angle) + square * square));

        Norms norms = norms(StoredModel.of(system));
        assertClose(1 / ((1 - square) * Math.sin(angle)), norms.induced(), 1e-6);
        assertClose(Math.sqrt(variance), norms.h2(), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"1e-5, 1e-3", "1e-5, 1e6", "0.3, 2"})
    void aContinuousResonance(double damping, double frequency) {
        Matrix a = Matrix.ofRows(new double[] {0, 1}, new double[] {-frequency * frequency, -2 * damping * frequency});
        Norms norms = norms(Small.continuous(Small.step(
                a, Matrix.ofRows(new double[] {0}, new double[] {frequency * frequency}), Small.matrix("1 0"))));
        assertClose(1 / (2 * damping * Math.sqrt(1 - damping * damping)), norms.induced(), 1e-6);
        assertClose(Math.sqrt(frequency / (4 * damping)), norms.h2(), 1e-9);
    }

    @Property(tries = 40, seed = "21")
    void theNormOfAFiniteHorizonIsThatOfItsMatrix(@ForAll long seed) {
        var random = new RandomSystems(seed);
        List<Step> steps = random.periodic(random.sizes(random.between(1, 9), 0, 5), 2, 2, 3)
                .steps();
        StoredModel model = StoredModel.of(new Realization(steps, steps.size(), false));
        Matrix map = Oracle.inputOutputMap(model.realization(), steps.size());
        assertClose(Svd.norm(map), norms(model).induced(), 1e-6);
        assertClose(map.norm() / Math.sqrt(steps.size()), norms(model).h2(), 1e-10);
    }

    /** A long stretch of the input-output map has a norm that rises to the model's. */
    @Property(tries = 15, seed = "22")
    void thePeriodicNormIsTheLimitOfFiniteSections(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = random.periodic(random.sizes(random.between(1, 3), 1, 5), 1, 2, 0.5);
        double section = Svd.norm(Oracle.inputOutputMap(system, 60 * system.period()));
        double norm = norms(StoredModel.of(system)).induced();
        assertTrue(section <= norm * (1 + 1e-7) && section >= 0.98 * norm, () -> section + " against " + norm);
    }

    @Property(tries = 20, seed = "23")
    void repeatingTheStepsChangesNoNorm(@ForAll long seed) {
        Realization system = new RandomSystems(seed).periodic();
        Norms once = norms(StoredModel.of(system));
        Norms often = norms(StoredModel.of(Realization.periodic(Collections.nCopies(7, system.steps()).stream()
                .flatMap(List::stream)
                .toList())));
        assertClose(once.induced(), often.induced(), 1e-6);
        assertClose(once.h2(), often.h2(), 1e-10);
        assertClose(once.hankel(), often.hankel(), 1e-10);
    }

    @Property(tries = 30, seed = "24")
    void aSmallDifferenceOfLargeModelsKeepsItsDigits(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization large = random.periodic();
        Step first = large.step(0);
        Realization small = random.periodic(random.sizes(large.period(), 1, 3), first.inputs(), first.outputs(), 0.8);
        double scale = Math.pow(10, -random.between(2, 7));
        Realization both = large.plus(small.map((k, step) ->
                new Step(step.a(), step.b().scaled(scale), step.c(), step.d().scaled(scale))));
        assertClose(
                scale * norms(StoredModel.of(small)).induced(),
                difference(StoredModel.of(random.transformed(both)), StoredModel.of(large))
                        .induced(),
                1e-5);
    }

    @Property(tries = 20, seed = "25")
    void aModelDiffersFromItselfByRoundingAlone(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Realization system = random.periodic();
        double distance = difference(StoredModel.of(system), StoredModel.of(random.transformed(system)))
                .induced();
        assertEquals(0, distance, 1e-12 * norms(StoredModel.of(system)).induced());
    }

    @Test
    void unstableModesCancelOnlyWhereTheyAreTheSame() {
        Model model = Small.discrete(Small.step("2 0; 0 0.5", "1; 1", "1 1"));
        Norms same = difference(model, Small.discrete(Small.step("2", "4", "0.25")));
        assertClose(2, same.induced(), 1e-9);
        assertEquals(List.of(), same.notes().stream().filter(Note::isWarning).toList());
        assertTrue(Small.mentions(
                difference(model, Small.discrete(Small.step("2", "1", "1.001"))).notes(), "infinite"));
        assertTrue(Small.mentions(norms(model).notes(), "infinite"));
    }

    @Test
    void modelsWithOtherChannelsOrTimingAreNotCompared() {
        Step step = Small.step("-0.5", "1", "1");
        assertThrows(RefusalException.class, () -> difference(Small.discrete(step), Small.continuous(step)));
        assertThrows(
                RefusalException.class,
                () -> difference(Small.discrete(step), Small.discrete(Small.step("0.5", "1 1", "1"))));
    }
}

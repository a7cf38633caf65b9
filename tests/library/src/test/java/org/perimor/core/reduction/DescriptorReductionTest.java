package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;
import static org.perimor.testing.Closeness.assertLeading;
import static org.perimor.testing.RandomDescriptor.response;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Norms;
import org.perimor.core.analysis.Overview;
import org.perimor.core.analysis.Pencil;
import org.perimor.core.analysis.PencilGramians;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.io.ModelFiles;
import org.perimor.testing.Cases;
import org.perimor.testing.RandomDescriptor;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Reference;
import us.hebi.matlab.mat.format.Mat5;

class DescriptorReductionTest {
    private static double distance(Model first, Model second, double frequency) {
        return Svd.norm(response(StoredModel.of(first), frequency).minus(response(StoredModel.of(second), frequency)));
    }

    private static void assertNoWarning(List<Note> notes) {
        assertEquals(List.of(), notes.stream().filter(Note::isWarning).toList());
    }

    @Test
    @Tag("backends")
    void matchesTheReferenceCases() {
        assertMatches("cases/descriptor.mat");
        assertMatches("cases/descriptor-varying.mat");
    }

    private static void assertMatches(String name) {
        JsonNode expected = Reference.expected(name);
        Model model = Cases.model(name);
        assertArrayEquals(
                Reference.integers(expected.get("finiteOrders")),
                Overview.of(model, Options.NONE, Progress.NONE).finiteOrders());
        assertClose(
                expected.get("induced").asDouble(),
                Norms.of(model, Options.NONE, Progress.NONE).induced(),
                1e-6);
        HankelValues values = HankelValues.of(model, Options.NONE, Progress.NONE);
        for (int k = 0; k < model.steps(); k++) {
            assertLeading(
                    Reference.doubles(expected.get("hsv").get(k)),
                    values.values().get(k),
                    1e-8);
            assertLeading(
                    Reference.doubles(expected.get("noncausalHsv").get(k)),
                    values.noncausal().get(k),
                    1e-8);
        }
        JsonNode truncation = expected.get("truncations").get(0);
        Reduction reduction =
                Reducer.reduce(model, Target.order(truncation.get("order").asInt()));
        double error = truncation.get("error").asDouble();
        assertClose(truncation.get("errorBound").asDouble(), reduction.bounds().upper(), 1e-6);
        assertClose(truncation.get("lowerBound").asDouble(), reduction.bounds().lower(), 1e-6);
        assertClose(error, reduction.error().orElseThrow(), 1e-6);
        assertClose(
                error,
                Norms.ofDifference(model, reduction.model(), Options.NONE, Progress.NONE)
                        .induced(),
                1e-6);
        assertNoWarning(reduction.notes());
    }

    @Test
    void heatModelHasItsPublishedValues() throws IOException {
        String name = "data/slicot/heat-disc.mat";
        var published = Mat5.readFromFile(Reference.path(name).toFile()).getMatrix("hsv");
        double[] values = HankelValues.of(Cases.model(name), Options.NONE, Progress.NONE)
                .values()
                .get(0);
        assertLeading(
                IntStream.range(0, published.getNumElements())
                        .mapToDouble(published::getDouble)
                        .toArray(),
                values,
                1e-6);
    }

    /** The poles run from 6e4 to 1e16, with damping down to 6e-8, and the response is improper. */
    @Test
    void stiffCircuitReducesToItsDirectResponse() {
        Model model = Cases.model("data/slicot/MNA_1.mat", Options.NONE.with(ModelFiles.CONTINUOUS, true));
        Analysis analysis = Reducer.analyse(
                model, Reducer.defaultMethod(model), Options.NONE.with(Reducer.NO_VERIFY, true), Progress.NONE);
        assertEquals(256, analysis.hankelValues().get(0).length);
        assertEquals(0, analysis.unstableOrder());
        Reduction reduction = analysis.reduce(Target.order(190));
        assertNoWarning(Pencil.of(model, Options.NONE, Progress.NONE).notes());
        // One ulp in each entry of A moves this resonance, of height 40560, by about 300.
        assertEquals(0, distance(model, reduction.model(), 5.837749263478e12), 300);
        for (double frequency : new double[] {1e4, 1e13, 1e17}) {
            assertClose(
                    response(StoredModel.of(model), frequency),
                    response(StoredModel.of(reduction.model()), frequency),
                    1e-6);
        }
    }

    @Property(tries = 30, seed = "1")
    void directSolvesStayWithinTheMeasuredErrorAndThatWithinTheBounds(@ForAll long seed) {
        var random = new RandomSystems(seed);
        Model model =
                (seed % 3 == 0 ? RandomDescriptor.continuous(random, 2) : RandomDescriptor.periodic(random)).model();
        Reduction reduction = Reducer.reduce(model, Target.order(1));
        double error = reduction.error().orElseThrow();
        assertTrue(reduction.bounds().lower() <= error + 1e-9
                && error <= reduction.bounds().upper());
        for (double frequency = 0; frequency < 3; frequency += 0.4) {
            assertTrue(distance(model, reduction.model(), frequency) <= error * (1 + 1e-6) + 1e-9);
        }
    }

    @Property(tries = 20, seed = "2")
    void balancedRealizationHasEqualDiagonalGramians(@ForAll long seed) {
        Model model = RandomDescriptor.periodic(new RandomSystems(seed)).model();
        HankelValues values = HankelValues.of(model, Options.NONE, Progress.NONE);
        Model balanced =
                Realizations.balanced(model, Options.NONE, Progress.NONE).model();
        PencilGramians gramians = Pencil.of(balanced, Options.NONE, Progress.NONE)
                .gramians(Progress.NONE)
                .value();
        for (int k = 0; k < model.steps(); k++) {
            double[] causal = nonzero(values.values().get(k));
            double[] noncausal = nonzero(values.noncausal().get(k));
            int next = (k + 1) % model.steps();
            assertDiagonal(causal, 0, gramians.causalReachability(k));
            assertDiagonal(causal, 0, gramians.causalObservability(k));
            assertDiagonal(noncausal, causal.length, gramians.noncausalReachability(k));
            assertDiagonal(noncausal, nonzero(values.values().get(next)).length, gramians.noncausalObservability(next));
        }
    }

    private static double[] nonzero(double[] values) {
        return Arrays.stream(values).filter(value -> value > 1e-12).toArray();
    }

    private static void assertDiagonal(double[] values, int offset, DMatrixRMaj gramian) {
        Matrix expected = Matrix.zeros(gramian.numRows, gramian.numCols);
        Matrix.diagonal(values).copyInto(expected, offset, offset);
        assertClose(expected, Matrix.copyOf(gramian), 1e-8);
    }

    @Test
    void minimalRealizationDropsBothKindsOfIdleStates() {
        var random = new RandomSystems(3);
        StoredModel model = RandomDescriptor.around(random.periodic(new int[] {3, 4}, 2, 2, 0.6), 2, random)
                .model();
        StoredModel unseen = model.withSteps(model.storedSteps().stream()
                .map(step -> new StoredStep(
                        step.a(),
                        step.b(),
                        step.c().dense().scaled(0),
                        step.d().dense().scaled(0),
                        step.e()))
                .toList());
        Model minimal = Realizations.minimal(RandomDescriptor.difference(model, unseen), Options.NONE, Progress.NONE)
                .model();
        assertArrayEquals(model.orders(), minimal.orders());
        assertEquals(0, distance(model, minimal, 0.5), 1e-10);
    }

    @Test
    void identityGivesTheResultsWithoutIt() {
        StoredModel plain = StoredModel.of(new RandomSystems(4).periodic(new int[] {6, 4, 7}, 2, 2, 0.8));
        StoredModel withE = plain.withSteps(plain.storedSteps().stream()
                .map(step -> new StoredStep(step.a(), step.b(), step.c(), step.d(), RandomDescriptor.e(step)))
                .toList());
        Reduction expected = Reducer.reduce(plain, Target.order(2));
        Reduction actual = Reducer.reduce(withE, Target.order(2));
        assertEquals(expected.error(), actual.error());
        assertEquals(expected.bounds().upper(), actual.bounds().upper());
        assertEquals(0, distance(expected.model(), actual.model(), 0.5));
        assertEquals(
                Overview.of(plain, Options.NONE, Progress.NONE).multipliers(),
                Overview.of(withE, Options.NONE, Progress.NONE).multipliers());
    }

    @Test
    void unstableFiniteModesAreKept() {
        var random = new RandomSystems(5);
        Realization finite =
                random.periodic(new int[] {6, 6}, 1, 1, 0.6).plus(random.periodic(new int[] {1, 1}, 1, 1, 2));
        Model model = RandomDescriptor.around(finite, 3, random).model();
        Reduction reduction = Reducer.reduce(model, Target.order(4));
        assertEquals(1, reduction.analysis().unstableOrder());
        assertTrue(distance(model, reduction.model(), 0.5) <= reduction.error().orElseThrow() * (1 + 1e-6));
    }
}

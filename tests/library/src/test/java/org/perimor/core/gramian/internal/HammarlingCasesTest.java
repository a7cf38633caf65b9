package org.perimor.core.gramian.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertLeading;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Progress;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.StabilityRule;
import org.perimor.core.transform.internal.StabilitySplit;
import org.perimor.core.transform.internal.StateScaling;
import org.perimor.testing.Cases;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Reference;

/** The careful route against the fast one, and against the reference values. */
class HammarlingCasesTest {
    private final Work work = new Work(Progress.NONE);

    @Property(tries = 100, seed = "1")
    void agreesWithDoubling(@ForAll long seed) {
        assertRoutesAgree(new RandomSystems(seed).periodic());
    }

    /** These are large enough for doubling to move on to the range of a power, more than once. */
    @Test
    void agreesWithDoublingOnACore() {
        int[] orders = {130, 130, 130, 130, 130, 130};
        assertRoutesAgree(new RandomSystems(2).periodic(orders, 3, 3, 0.999));
        assertTrue(Doubling.factors(new RandomSystems(2).periodic(orders, 3, 3, 0.9999), 1e-3, work)
                .isEmpty());
        assertTrue(Doubling.factors(new RandomSystems(2).periodic(orders, 3, 3, 1), 1e-8, work)
                .isEmpty());
    }

    /** Here doubling ends by plain steps, and must still notice a mode that neither factor holds. */
    @Test
    void agreesWithDoublingOfThinFactors() {
        Realization system = new RandomSystems(3).periodic(new int[] {400}, 2, 2, 0.6);
        assertRoutesAgree(system);
        var hidden = new Step(Matrix.identity(1), Matrix.zeros(1, 2), Matrix.zeros(2, 1), Matrix.zeros(2, 2));
        assertTrue(Doubling.factors(system.plus(Realization.periodic(List.of(hidden))), 1e-8, work)
                .isEmpty());
        assertEquals(
                OptionalInt.of(8), Monodromy.stepsToVanish(Matrix.identity(10).scaled(0.009), 9, work));
    }

    @ParameterizedTest
    @ValueSource(strings = {"badly-scaled", "non-minimal", "long-period", "cart-turbine", "lifting"})
    void agreesWithDoublingOnTheCases(String name) {
        assertRoutesAgree(scaled("cases/" + name + ".mat"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cases/varying-orders.mat", "cases/cart-turbine.mat"})
    void findsTheReferenceValues(String name) {
        assertValues(Reference.expected(name), scaled(name));
    }

    @Test
    void findsTheValuesOfTheStablePart() {
        String name = "cases/unstable.mat";
        StabilitySplit split =
                StabilitySplit.of(scaled(name), new StabilityRule(scaled(name), Matrix.ROOT_EPSILON), work);
        assertArrayEquals(
                new double[] {3, 1},
                split.kept().stream().mapToDouble(Multiplier::modulus).toArray(),
                1e-12);
        assertValues(Reference.expected(name).required("stablePart"), split.stable());
    }

    private void assertValues(JsonNode expected, Realization system) {
        List<double[]> values =
                Balancing.of(Hammarling.factors(system, work), work).values();
        assertLeading(Reference.doubles(expected.required("hsvAtStep0")), values.get(0), 1e-8);
        assertLeading(Reference.doubles(expected.required("hsvAtLastStep")), values.get(values.size() - 1), 1e-8);
        assertEquals(List.of(), work.notes());
    }

    private void assertRoutesAgree(Realization system) {
        List<double[]> fast = Balancing.of(Doubling.factors(system, 0, work).orElseThrow(), work)
                .values();
        List<double[]> careful =
                Balancing.of(Hammarling.factors(system, work), work).values();
        for (int k = 0; k < system.period(); k++) {
            assertLeading(fast.get(k), careful.get(k), 1e-10);
        }
        assertEquals(List.of(), work.notes());
    }

    private Realization scaled(String name) {
        Realization system = StoredModel.of(Cases.model(name)).realization();
        return StateScaling.of(system, work).apply(system);
    }
}

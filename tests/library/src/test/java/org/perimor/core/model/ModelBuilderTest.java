package org.perimor.core.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.RefusalException;

class ModelBuilderTest {
    private static DMatrixRMaj zeros(int rows, int columns) {
        return new DMatrixRMaj(rows, columns);
    }

    /** Returns a builder whose step 0 goes from 2 states to 3. */
    private static ModelBuilder started() {
        return Model.builder().addStep(zeros(3, 2), zeros(3, 1), zeros(1, 2), null);
    }

    private static void assertRefused(String words, ModelBuilder builder) {
        String message = assertThrows(RefusalException.class, builder::build).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void sizesMayVaryAndBeZero() {
        Model model = started()
                .addStep(zeros(0, 3), zeros(0, 0), zeros(2, 3), null)
                .addStep(zeros(2, 0), zeros(2, 4), zeros(0, 0), null)
                .build();
        assertArrayEquals(new int[] {2, 3, 0}, model.orders());
        assertArrayEquals(new int[] {1, 0, 4}, model.inputs());
        assertArrayEquals(new int[] {1, 2, 0}, model.outputs());
    }

    @Test
    void aMisfitNamesItsMatrixAndItsStep() {
        assertRefused("B at step 1 has 3 rows", started().addStep(zeros(2, 3), zeros(3, 1), zeros(1, 3), null));
        assertRefused("C at step 1 has 2 columns", started().addStep(zeros(2, 3), zeros(2, 1), zeros(1, 2), null));
        assertRefused("D at step 1 has 2 rows", started().addStep(zeros(2, 3), zeros(2, 1), zeros(1, 3), zeros(2, 1)));
        assertRefused("A at step 1 has 4 rows", started().addStep(zeros(4, 3), zeros(4, 1), zeros(1, 3), null));
        assertRefused("at least one step", Model.builder());
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void anEntryThatIsNotFiniteIsNamedWithItsPlace(double value) {
        for (DMatrix a : List.of(zeros(2, 3), new DMatrixSparseCSC(2, 3))) {
            a.set(1, 2, value);
            assertRefused(
                    "A at step 1 has " + value + " in row 2, column 3",
                    started().addStep(a, zeros(2, 1), zeros(1, 3), null));
        }
    }

    @Test
    void aModelSharesNoMatrixWithItsCaller() {
        DMatrixRMaj a = zeros(1, 1);
        Model model = Model.builder().addStep(a, a, a, null).build();
        a.set(0, 0, 5);
        model.a(0).set(0, 0, 7);
        assertEquals(0, model.a(0).get(0, 0));
    }

    @Test
    void stepsRepeatAfterTheTransient() {
        ModelBuilder builder = Model.builder().transientSteps(2);
        IntStream.range(0, 5).forEach(k -> builder.addStep(zeros(1, 1), zeros(1, 1), zeros(1, 1), null));
        assertArrayEquals(
                new int[] {0, 1, 2, 3, 4, 2, 3, 4, 2},
                IntStream.range(0, 9).map(builder.build()::stepAt).toArray());
        assertRefused("from 0 to 5", builder.transientSteps(6));
    }
}

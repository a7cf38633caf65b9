package org.perimor.core.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;

class ChannelsTest {
    private static final List<Signal> OUTPUTS = Stream.of(
                    "ED GenSpeed", "ED RootMyb1", "ED RootMyb2", "AD Twist, node 1", "ED GenSpeedRef", "x*")
            .map(name -> new Signal(name, "-"))
            .toList();

    /** An entry of B tells its input, one of C its output, and one of D both. */
    private static Model model(boolean sparse) {
        Function<Matrix, DMatrix> store =
                matrix -> sparse ? SparseMatrix.of(matrix).toEjml() : matrix.toEjml();
        return Model.builder()
                .addStep(
                        store.apply(Matrix.identity(2)),
                        store.apply(Matrix.of(2, 3, (i, j) -> j + 1)),
                        store.apply(Matrix.of(6, 2, (i, j) -> i + 1)),
                        store.apply(Matrix.of(6, 3, (i, j) -> 10 * (i + 1) + j + 1)))
                .names(new Names(List.of(), OUTPUTS, List.of()))
                .build();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "5, 1-3|5123",
                "3:1,2|321",
                "genspeed|1",
                "RootMy*,ED GenSpeed|231",
                "*Speed*|15",
                "Ref|5",
                "RootMyb?|23",
                "AD Twist, node 1,2|42",
                "x*|6"
            })
    void choosesOutputs(String choice, String expected) {
        Model chosen = Channels.select(model(false), Options.NONE.with(Channels.OUTPUTS, choice));
        assertEquals(expected.length(), chosen.outputs()[0]);
        for (int i = 0; i < expected.length(); i++) {
            int number = expected.charAt(i) - '0';
            assertEquals(number, chosen.c(0).get(i, 1));
            assertEquals(OUTPUTS.get(number - 1), chosen.names().outputs().get(i));
        }
    }

    @Test
    void sparseStaysSparse() {
        Model chosen = Channels.select(
                model(true), Options.NONE.with(Channels.INPUTS, "3,1").with(Channels.OUTPUTS, "4,2"));
        assertInstanceOf(DMatrixSparseCSC.class, chosen.b(0));
        assertInstanceOf(DMatrixSparseCSC.class, chosen.c(0));
        assertEquals(3, chosen.b(0).get(1, 0));
        assertArrayEquals(new double[] {43, 41, 23, 21}, new DMatrixRMaj(chosen.d(0)).data);
        assertEquals(List.of("Kept the inputs 3,1 and the outputs 4,2."), chosen.history());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "outputs|0|from 1 to 6, not 0", "outputs|2-999999999|not 999999999", "outputs|Root|3 'ED RootMyb2'",
                "outputs|Yaw*|fits none", "outputs|,|names nothing", "inputs|wind|have no names"
            })
    void refusesAChoiceThatDoesNotFit(String side, String choice, String expected) {
        Options options = Options.NONE.with(side.equals("inputs") ? Channels.INPUTS : Channels.OUTPUTS, choice);
        String message =
                String.valueOf(assertThrows(RefusalException.class, () -> Channels.select(model(false), options))
                        .getMessage());
        assertTrue(message.contains(expected), message);
    }
}

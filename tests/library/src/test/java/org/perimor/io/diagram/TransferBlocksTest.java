package org.perimor.io.diagram;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.ChannelResponse;
import org.perimor.core.analysis.Simulation;
import org.perimor.core.model.Model;

class TransferBlocksTest {
    private static final DiagramBlock PID = DiagramBlock.of("pid", BlockKind.PID, 0, 0);

    @Test
    void versionTwoIsTheLoopThatItsFormulasGive() throws IOException {
        byte[] text;
        try (InputStream in = getClass().getResourceAsStream("version-2.pdiagram")) {
            text = in.readAllBytes();
        }
        Diagram diagram = DiagramText.read(new ByteArrayInputStream(text));
        Model loop = new DiagramModel(diagram, reference -> fail("No model is read"))
                .build(Progress.NONE)
                .value();

        assertEquals(new String(text, StandardCharsets.UTF_8), DiagramText.write(diagram));
        assertArrayEquals(new int[] {4}, loop.orders());
        for (double w : new double[] {0.01, 2, 300}) {
            Complex_F64 controller =
                    new Complex_F64(2, -3 / w).plus(new Complex_F64(0, 0.5 * w).divide(new Complex_F64(1, 0.1 * w)));
            Complex_F64 open = controller.times(new Complex_F64(2, w)).divide(new Complex_F64(4 - w * w, 0.2 * w));
            Complex_F64 closed = open.divide(open.plus(new Complex_F64(1, 0)));
            ChannelResponse response = ChannelResponse.of(loop, 0, 0, new double[] {w}, Progress.NONE);
            assertEquals(closed.real, response.real()[0], 1e-12);
            assertEquals(closed.imaginary, response.imaginary()[0], 1e-12);
        }
        assertEquals(
                "s² + 0.2s + 4", TransferBlocks.formula(diagram.block("plant").orElseThrow(), Setting.DENOMINATOR));
    }

    @Test
    void aDiagramWithoutTheseBlocksStaysVersionOne() {
        assertTrue(DiagramText.write(DiagramText.example()).contains("\"version\": 1"));
    }

    @ParameterizedTest
    @CsvSource({"3, 0.5, 0.1, 2", "3, 0.5, 0, 2", "0, 0.5, 0.1, 1", "3, 0, 0.1, 1", "0, 0, 0, 0"})
    void aDiscreteControllerFollowsItsDifferenceEquations(double ki, double kd, double filter, int order) {
        Model model = TransferBlocks.model(PID.with(Setting.KI, "" + ki)
                        .with(Setting.KD, "" + kd)
                        .with(Setting.FILTER_TIME, "" + filter)
                        .with(Setting.STEP_TIME, "20 ms"))
                .value();

        DMatrixRMaj response =
                Simulation.step(model, 0, Options.NONE, Progress.NONE).outputs();

        assertArrayEquals(new int[] {order}, model.orders());
        double derivative = 0;
        for (int step = 0; step < 50; step++) {
            derivative = (filter * derivative + (step == 0 ? kd : 0)) / (filter + 0.02);
            assertEquals(1 + ki * 0.02 * (step + 1) + derivative, response.get(step, 0), 1e-10);
        }
    }

    @Test
    void whatHasNoStateSpaceFormIsRefused() {
        DiagramBlock lag = DiagramBlock.of("lag", BlockKind.TRANSFER_FUNCTION, 0, 0);

        assertThrows(
                RefusalException.class,
                () -> TransferBlocks.model(PID.with(Setting.KD, "1").with(Setting.FILTER_TIME, "0")));
        assertThrows(RefusalException.class, () -> TransferBlocks.model(lag.with(Setting.NUMERATOR, "1 2 3")));
        assertThrows(RefusalException.class, () -> TransferBlocks.model(lag.with(Setting.DENOMINATOR, "0")));
        assertThrows(RefusalException.class, () -> lag.with(Setting.NUMERATOR, "[1 2; 3 4]"));
    }
}

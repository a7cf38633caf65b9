package org.perimor.report.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;

class BodePlotsTest {
    /** A chain of lags {@code 1 / (s + 1)} has {@code (s + 1)^-3} at its third state, whatever follows that. */
    @ParameterizedTest
    @CsvSource({"3, false, 1", "3, false, 2", "160, false, 1", "160, true, 1", "160, true, 2"})
    void everyKindOfSolveGivesTheResponseOfThreeLags(int order, boolean isSparse, double mass) {
        var a = new DMatrixRMaj(order, order);
        for (int state = 0; state < order; state++) {
            a.set(state, state, state < 3 ? -mass : -mass * state);
            if (state > 0) {
                a.set(state, state - 1, mass);
            }
        }
        var b = new DMatrixRMaj(order, 2);
        var c = new DMatrixRMaj(2, order);
        b.set(0, 1, mass);
        c.set(1, 2, 1);
        DMatrixRMaj e = CommonOps_DDRM.identity(order);
        CommonOps_DDRM.scale(mass, e);
        UnaryOperator<DMatrix> stored = matrix ->
                isSparse ? DConvertMatrixStruct.convert((DMatrixRMaj) matrix, (DMatrixSparseCSC) null, 0) : matrix;
        Model model = Model.builder()
                .timing(Timing.continuous())
                .addStep(stored.apply(a), b, c, null, mass == 1 ? null : stored.apply(e))
                .build();

        List<Plot> plots = BodePlots.of(model, 1, 1, Progress.NONE);

        Series magnitude = plots.get(0).series().get(0);
        assertEquals("Frequency (Hz)", plots.get(0).x().label());
        for (int at = 0; at < magnitude.size(); at++) {
            double w = 2 * Math.PI * magnitude.x()[at];
            if (w < 100) {
                assertEquals(-30 * Math.log10(1 + w * w), magnitude.y()[at], 1e-6);
                assertEquals(
                        -3 * Math.toDegrees(Math.atan(w)),
                        plots.get(1).series().get(0).y()[at],
                        1e-5);
            }
        }
        assertTrue(Arrays.stream(plots.get(1).series().get(0).y()).anyMatch(phase -> phase < -240));
    }

    @Test
    void aDelayTurnsThePhaseByHalfUpToTheNyquistFrequency() {
        Model delay = Model.builder()
                .timing(Timing.discrete(0.01))
                .addStep(scalar(0), scalar(1), scalar(10), null)
                .build();

        List<Plot> plots = BodePlots.of(delay, 0, 0, Progress.NONE);

        Series phase = plots.get(1).series().get(0);
        assertEquals(50, phase.x()[phase.size() - 1], 1e-9);
        for (int at = 0; at < phase.size(); at++) {
            assertEquals(20, plots.get(0).series().get(0).y()[at], 1e-12);
            assertEquals(-3.6 * phase.x()[at], phase.y()[at], 1e-9);
        }
    }

    /** The model is {@code (s^2 + 9) / ((s^2 + square) (s + lag))}. */
    @ParameterizedTest
    @CsvSource({"4, 1", "1, 1", "2, 100", "50, 0.1", "0.3, 7"})
    void thePhaseFallsAtAnUndampedPoleAndRisesAtAnUndampedZero(double square, double lag) {
        var a = new DMatrixRMaj(3, 3, true, 0, 1, 0, 0, 0, 1, -square * lag, -square, -lag);
        Model model = Model.builder()
                .timing(Timing.continuous())
                .addStep(a, new DMatrixRMaj(3, 1, true, 0, 0, 1), new DMatrixRMaj(1, 3, true, 9, 0, 1), null)
                .build();

        Series phase = BodePlots.of(model, 0, 0, Progress.NONE).get(1).series().get(0);

        for (int at = 0; at < phase.size(); at++) {
            double w = 2 * Math.PI * phase.x()[at];
            if (Math.abs(w * w - square) > 1e-6 && Math.abs(w - 3) > 1e-6) {
                double steps = (w > 3 ? 180 : 0) - (w * w > square ? 180 : 0);
                assertEquals(steps - Math.toDegrees(Math.atan(w / lag)), phase.y()[at], 1e-3, "at " + w);
            }
        }
    }

    private static DMatrixRMaj scalar(double value) {
        return new DMatrixRMaj(1, 1, true, value);
    }
}

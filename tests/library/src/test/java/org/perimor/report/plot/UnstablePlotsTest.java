package org.perimor.report.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Timing;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Target;

class UnstablePlotsTest {
    @Test
    void aMultiplierBeyondEveryDoubleIsDrawnOutsideTheCircle() {
        ModelBuilder builder = Model.builder();
        for (int step = 0; step < 5; step++) {
            addModes(builder, -1e80, 0.5);
        }

        List<Series> series =
                ResponsePlots.multipliers(builder.build(), Progress.NONE).series();

        Series beyond = series.get(series.size() - 1);
        assertTrue(beyond.name().contains("Unstable, off the scale: 1 of modulus up to 10^400"), beyond.name());
        assertArrayEquals(new double[] {-1.5}, beyond.x(), 1e-9);
    }

    /** The dropped mode settles at 1, and the kept one would reach 1e35 in the usual 200 steps. */
    @ParameterizedTest
    @CsvSource({"false, 1.5, 0", "true, 2, -1"})
    void theDifferenceShowsBesideAGrowingResponse(boolean isContinuous, double unstable, double stable) {
        Model model = addModes(Model.builder(), unstable, stable)
                .timing(isContinuous ? Timing.continuous() : Timing.discrete())
                .build();

        Plot plot = ResponsePlots.time(
                Reducer.reduce(model, Target.order(1)), ResponsePlots.Stimulus.STEP, 0, 0, Options.NONE, Progress.NONE);

        double response = Arrays.stream(plot.series().get(0).y()).max().orElseThrow();
        Series difference = plot.series().get(2);
        int last = difference.size() - 1;
        assertTrue(response > 5 && response < 50, "The response reaches " + response);
        assertEquals(
                isContinuous ? 1 - Math.exp(-difference.x()[last]) : 1,
                difference.y()[last],
                1e-9);
    }

    @Test
    void aResponseThatWouldOverflowEndsAfterAFewSteps() {
        Model model = addModes(Model.builder(), 1000, 0.5).build();

        Plot plot = ResponsePlots.time(
                Reducer.reduce(model, Target.order(1)), ResponsePlots.Stimulus.STEP, 0, 0, Options.NONE, Progress.NONE);

        assertArrayEquals(
                new double[] {0, 2, 1002.5, 1001002.75}, plot.series().get(0).y(), 1e-6);
        Plot alone = ResponsePlots.time(model, ResponsePlots.Stimulus.STEP, 0, 0, Options.NONE, Progress.NONE);
        assertArrayEquals(plot.series().get(0).y(), alone.series().get(0).y(), 1e-6);
    }

    private static ModelBuilder addModes(ModelBuilder builder, double one, double other) {
        return builder.addStep(
                CommonOps_DDRM.diag(one, other),
                new DMatrixRMaj(2, 1, true, 1, 1),
                new DMatrixRMaj(1, 2, true, 1, 1),
                null);
    }
}

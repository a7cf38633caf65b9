package org.perimor.report.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrix;
import org.junit.jupiter.api.Test;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.example.Examples;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;

/** The model is {@code x+ = x / 2 + u, y = x} with steps of 0.1 s, and its reduction to no states is zero. */
class ResponsePlotsTest {
    private final Reduction reduction = Reducer.reduce(
            Model.builder()
                    .addStep(scalar(0.5), scalar(1), scalar(1), null)
                    .timing(Timing.discrete(0.1))
                    .build(),
            Target.order(0));

    @Test
    void theFrequencyResponseIsTheTransferFunction() {
        List<Series> series = ResponsePlots.frequency(reduction, Progress.NONE).series();

        for (int point = 0; point < series.get(0).size(); point++) {
            double gain = 1
                    / Math.sqrt(
                            1.25 - Math.cos(2 * Math.PI * 0.1 * series.get(0).x()[point]));
            assertClose(gain, series.get(0).y()[point], 1e-9);
            assertEquals(0, series.get(1).y()[point]);
            assertClose(gain, series.get(2).y()[point], 1e-9);
        }
        assertClose(8.0 / 3, series.get(3).y()[0], 1e-9);
    }

    @Test
    void theStepResponseIsAGeometricSum() {
        Series response = ResponsePlots.time(reduction, ResponsePlots.Stimulus.STEP, 0, 0, Options.NONE, Progress.NONE)
                .series()
                .get(0);

        assertArrayEquals(new double[] {0, 1, 1.5, 1.75}, Arrays.copyOf(response.y(), 4), 1e-14);
        assertEquals(0.3, response.x()[3], 1e-14);
    }

    @Test
    void theMultiplierLiesInsideTheCircle() {
        List<Series> series =
                ResponsePlots.multipliers(reduction, Progress.NONE).series();

        assertArrayEquals(new double[] {0.5}, series.get(1).x(), 1e-14);
        assertEquals(0, series.get(2).size());
    }

    @Test
    void theBoundsAreTheHankelValueAndTwiceThat() {
        List<Series> series = TradeOffPlot.of(reduction.analysis(), Map.of(0, 2.0), Progress.NONE)
                .series();

        assertArrayEquals(new double[] {8.0 / 3, 0}, series.get(0).y(), 1e-9);
        assertArrayEquals(new double[] {4.0 / 3, 0}, series.get(1).y(), 1e-9);
        assertEquals("Measured error", series.get(2).name());
    }

    @Test
    void bothContinuousModelsAreSampledAtTheSameTimes() {
        Reduction close = Reducer.reduce(Examples.build("drive-train:6"), Target.order(7));

        List<Series> series = ResponsePlots.time(close, ResponsePlots.Stimulus.STEP, 0, 0, Options.NONE, Progress.NONE)
                .series();

        assertTrue(Arrays.stream(series.get(0).y()).max().orElseThrow() > 1);
        assertTrue(Arrays.stream(series.get(2).y())
                .allMatch(error -> Math.abs(error) < close.bounds().upper()));
    }

    @Test
    void aBoundForScaledChannelsIsNotDrawnOverUnscaledGains() {
        Analysis plain = reduction.analysis();
        Options scaling = Options.NONE.with(Reducer.SCALE_CHANNELS, true);
        Reduction scaled = Reducer.analyse(plain.model(), plain.method(), scaling, Progress.NONE)
                .reduce(Target.order(0));

        assertEquals(
                List.of("Original", "Reduced", "Error"),
                ResponsePlots.frequency(scaled, Progress.NONE).series().stream()
                        .map(Series::name)
                        .toList());
    }

    private static DMatrix scalar(double value) {
        return Matrix.diagonal(value).toEjml();
    }
}

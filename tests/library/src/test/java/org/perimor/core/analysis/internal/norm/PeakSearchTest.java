package org.perimor.core.analysis.internal.norm;

import static org.perimor.testing.Closeness.assertClose;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

class PeakSearchTest {
    /**
     * Two poles {@code r exp(+-i t)} peak where {@code cos w = cos t (1 + r^2) / 2r}, at {@code 1 / (1 - r^2) sin t}.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0.03, 0.1, 1, 3.04, 3.11})
    void findsAPeakBesideAnEnd(double peakAngle) {
        double r = 0.5;
        double cosine = Math.cos(peakAngle) * 2 * r / (1 + r * r);
        Matrix a = Matrix.ofRows(new double[] {2 * r * cosine, -r * r}, new double[] {1, 0});
        var step = new Step(
                a, Matrix.identity(2).columnRange(0, 1), Matrix.identity(2).rowRange(1, 2), Matrix.zeros(1, 1));
        double expected = 1 / ((1 - r * r) * Math.sqrt(1 - cosine * cosine));
        assertClose(
                expected,
                PeakSearch.highest(Realization.periodic(List.of(step)), 0, 1, Progress.NONE)
                        .norm(),
                1e-7);
    }
}

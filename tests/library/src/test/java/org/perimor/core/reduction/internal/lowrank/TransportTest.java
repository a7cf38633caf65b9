package org.perimor.core.reduction.internal.lowrank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.perimor.core.Note;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;
import org.perimor.testing.Closeness;
import org.perimor.testing.Small;

class TransportTest {
    /** Upwind differences at a Courant number of 0.9 delay the input by a negative binomial time, and keep its sum. */
    @Test
    void aLongTransportIsReducedWithItsTrueError() {
        int n = 2100;
        var a = new DMatrixSparseCSC(n, n, 2 * n);
        IntStream.range(0, n).forEach(i -> a.set(i, i, 0.1));
        IntStream.range(1, n).forEach(i -> a.set(i, i - 1, 0.9));
        Model model = Model.builder()
                .addStep(
                        a,
                        Matrix.of(n, 1, (i, j) -> i == 0 ? 0.9 : 0).toEjml(),
                        Matrix.of(1, n, (i, j) -> j == n - 1 ? 1 : 0).toEjml(),
                        null)
                .build();
        Reduction reduction = Reducer.reduce(model, Target.order(330));
        assertTrue(reduction.isEstimate());
        assertTrue(reduction.notes().stream().noneMatch(Note::isWarning), reduction.notes()::toString);
        Closeness.assertClose(1, reduction.norm().orElseThrow(), 1e-6);
        double angle = 2 * Math.PI * reduction.peakFrequency().orElseThrow();
        double gain = Math.pow(0.9 / Math.hypot(Math.cos(angle) - 0.1, Math.sin(angle)), n);
        double phase = -n * Math.atan2(Math.sin(angle), Math.cos(angle) - 0.1);
        Matrix small = Small.response(Small.system(reduction.model()).step(0), Math.cos(angle), Math.sin(angle));
        double error = Math.hypot(gain * Math.cos(phase) - small.get(0, 0), gain * Math.sin(phase) - small.get(1, 0));
        // The closed form rounds once for each cell.
        assertEquals(error, reduction.error().orElseThrow(), n * Matrix.EPSILON);
    }
}

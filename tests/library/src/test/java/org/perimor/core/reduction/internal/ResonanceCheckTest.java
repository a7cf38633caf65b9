package org.perimor.core.reduction.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Progress;
import org.perimor.core.bound.Bounds;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.Small;

class ResonanceCheckTest {
    /** The peak of 1e6 is a millionth of its frequency wide, so a shift by a hundredth of that moves it by 1e4. */
    @ParameterizedTest
    @CsvSource({"1, false", "1.00000001, true"})
    void aShiftedResonanceIsFoundThoughTheErrorMissesIt(double frequency, boolean isFound) {
        StoredModel original = oscillator(1);
        StoredModel reduced = oscillator(frequency);
        var work = new Work(Progress.NONE);
        var measured = new Measurement(1, 1e6, new Bounds(0, 2, false, "", List.of()));
        ResonanceCheck.warnOfExcess(original, reduced, reduced.realization(), measured, work);
        assertEquals(isFound, Small.mentions(work.notes(), "differ by 1.00e+04"), work.notes()::toString);
    }

    private static StoredModel oscillator(double frequency) {
        Matrix a = Matrix.ofRows(new double[] {-1e-6, frequency}, new double[] {-frequency, -1e-6});
        return Small.continuous(Small.step(a, Small.matrix("2; 0"), Small.matrix("1 0")));
    }
}

package org.perimor.core.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.testing.Cases;
import org.perimor.testing.Reference;

class PeriodicSchurCasesTest {
    @ParameterizedTest
    @ValueSource(strings = {"cases/repeated-factor.mat", "cases/long-period.mat"})
    void findsTheReferenceMultipliers(String name) {
        Model model = Cases.model(name);
        List<DMatrix> factors =
                IntStream.range(0, model.steps()).mapToObj(model::a).toList();
        double[] expected = Reference.doubles(Reference.expected(name).required("log10Multipliers"));
        PeriodicSchur schur = PeriodicSchur.of(factors, Progress.NONE);
        PeriodicSchurTest.assertSchurForm(factors.stream().map(Matrix::copyOf).toList(), schur);
        for (List<Multiplier> found :
                List.of(schur.multipliers(), PeriodicSchur.multipliersOf(factors, Progress.NONE))) {
            double[] logarithms = found.stream()
                    .sorted(Multiplier.LARGEST_FIRST)
                    .mapToDouble(Multiplier::log10Modulus)
                    .toArray();
            assertArrayEquals(expected, logarithms, 1e-6);
        }
    }
}

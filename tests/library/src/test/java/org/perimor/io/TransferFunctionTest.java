package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.io.OctaveFile.matrices;
import static org.perimor.io.Samples.FILES;
import static org.perimor.io.Samples.assertRefused;
import static org.perimor.io.Samples.assertUnwarned;
import static org.perimor.io.Samples.assertWarned;
import static org.perimor.io.Samples.map;
import static org.perimor.io.Samples.read;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Noted;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;

class TransferFunctionTest {
    @TempDir
    private Path folder;

    private Noted<Model> load(String variables) throws IOException {
        return FILES.read(OctaveFile.write(folder, matrices(variables)));
    }

    /** Returns the transfer matrix at a real point. */
    private static DMatrixRMaj at(Model model, double x) {
        var shifted = new DMatrixRMaj(model.a(0));
        CommonOps_DDRM.add(x, CommonOps_DDRM.identity(shifted.numRows), -1, shifted, shifted);
        var states = new DMatrixRMaj(model.b(0));
        var value = new DMatrixRMaj(model.d(0));
        if (shifted.numRows > 0) {
            assertTrue(CommonOps_DDRM.solve(shifted, states.copy(), states));
            CommonOps_DDRM.multAdd(new DMatrixRMaj(model.c(0)), states, value);
        }
        return value;
    }

    private static double quotient(double[] numerator, double[] denominator, double x) {
        return exactly(numerator, x)
                .divide(exactly(denominator, x), MathContext.DECIMAL64)
                .doubleValue();
    }

    private static BigDecimal exactly(double[] coefficients, double x) {
        BigDecimal value = BigDecimal.ZERO;
        for (double coefficient : coefficients) {
            value = value.multiply(new BigDecimal(x)).add(new BigDecimal(coefficient));
        }
        return value;
    }

    private static double[] times(double[] first, double... second) {
        var product = new double[first.length + second.length - 1];
        IntStream.range(0, first.length * second.length)
                .forEach(p -> product[p / second.length + p % second.length] +=
                        first[p / second.length] * second[p % second.length]);
        return product;
    }

    private static String row(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    private Model assertRealised(double[] numerator, double[] denominator, double step, double... points)
            throws IOException {
        Noted<Model> read = load("num=" + row(numerator) + ", den=" + row(denominator) + ", Ts=" + step);
        assertFalse(read.notes().toString().contains("misses"), read.notes()::toString);
        double peak = Arrays.stream(points)
                .map(x -> Math.abs(quotient(numerator, denominator, x)))
                .max()
                .orElseThrow();
        for (double x : points) {
            assertEquals(
                    quotient(numerator, denominator, x), at(read.value(), x).get(0), 1e-11 * peak, "at " + x);
        }
        return read.value();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "octave-tf.mat",
                "octave-zpk.txt",
                "octave-zpk-v4.mat",
                "num-den.mat",
                "zpk.npz",
                "zpk-object.mat",
                "zpk-v7.3.mat"
            })
    void oneFunctionHoweverItWasSaved(String name) {
        Model model = FILES.read(Samples.resource(name)).value();
        assertEquals(Timing.continuous(), model.timing());
        assertEquals(0.8, at(model, 0).get(0), 1e-15);
        assertEquals(12 / 17.0, at(model, 2).get(0), 1e-15);
    }

    @Test
    void readsSeveralInputsAndOutputs() throws IOException {
        Model model = FILES.read(Samples.resource("octave-tf.txt")).value();
        assertArrayEquals(new double[] {12 / 17.0, 1, 0, 4 / 7.0}, at(model, 2).data, 1e-15);
        assertEquals("force", model.names().inputs().get(0).name());
        assertArrayEquals(
                new double[] {0.25, 0.75}, at(load("num=0 1; 1 1, den=1 2").value(), 2).data, 1e-15);
    }

    @Test
    void randomFunctionsOverSixDecades() throws IOException {
        var random = new Random(7);
        for (int trial = 0; trial < 60; trial++) {
            int order = 1 + random.nextInt(12);
            assertRealised(
                    polynomial(random, random.nextInt(order + 1)), polynomial(random, order), 0, 0, 1e-3, 0.1, 10, 1e3);
        }
    }

    private static double[] polynomial(Random random, int degree) {
        double[] product = {0.5 + random.nextDouble()};
        while (product.length <= degree) {
            double speed = Math.pow(10, random.nextDouble(-3, 3));
            product = product.length < degree && random.nextBoolean()
                    ? times(product, 1, random.nextDouble(0.01, 2) * speed, speed * speed)
                    : times(product, 1, speed);
        }
        return product;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 8, 20})
    void aRepeatedPole(int times) throws IOException {
        double[] denominator = {1};
        for (int i = 0; i < times; i++) {
            denominator = times(denominator, 1, 1);
        }
        assertRealised(new double[] {1}, denominator, 0, 0, 0.5, 3);
    }

    @Test
    void aFastFilterGetsMatricesOfTheSizeOfItsPoles() throws IOException {
        double corner = 1e4;
        double[] butterworth = {1};
        for (int k = 0; k < 8; k++) {
            butterworth = times(butterworth, 1, 2 * corner * Math.sin((2 * k + 1) * Math.PI / 32), corner * corner);
        }
        Model model = assertRealised(new double[] {butterworth[16]}, butterworth, 0, 0, 1e3, 1e4);
        assertTrue(NormOps_DDRM.conditionP2(new DMatrixRMaj(model.a(0))) < 100);
    }

    @Test
    void aNarrowDigitalFilterIsThatOfTheStoredCoefficients() throws IOException {
        double[] denominator = {1};
        for (int k = 0; k < 4; k++) {
            double angle = (2 * k + 1) * Math.PI / 16;
            double radius = Math.exp(-0.05 * Math.sin(angle));
            denominator = times(denominator, 1, -2 * radius * Math.cos(0.05 * Math.cos(angle)), radius * radius);
        }
        assertRealised(new double[] {1, 8, 28, 56, 70, 56, 28, 8, 1}, denominator, 1, 1, 1.01, -1.5);
    }

    @Test
    void gainsIntegratorsAndFiniteResponses() throws IOException {
        assertEquals(
                3,
                at(FILES.read(Samples.resource("octave-gain.mat")).value(), 1).get(0));
        assertRealised(new double[] {3}, new double[] {0, 2}, 0, 1);
        assertRealised(new double[] {0}, new double[] {1, 2}, 0, 1);
        assertRealised(new double[] {1, 0, 4}, new double[] {1, 3, 0, 0}, 0, 1, 2);
        assertRealised(new double[] {1, 2, 3, 4}, new double[] {2, 0, 0, 0}, 0.1, 1, -2);
    }

    @Test
    void saysWhatIsWrongOrInDoubt() throws IOException {
        assertWarned(load("num=1, den=1 -0.5, Ts=1"), "powers of 1/z");
        assertUnwarned(load("num=1 0, den=1 -0.5, Ts=1"));
        Path file = OctaveFile.write(folder, matrices("num=1 2 3, den=1 2, b=1 1, a=1 -0.5, none=0"));
        assertRefused(() -> FILES.read(file), "more zeros than poles");
        assertRefused(() -> read(file, map("den=none")), "denominator");
        assertEquals(4, at(read(file, map("num=b,den=a")).value(), 1).get(0), 1e-15);
        OctaveFile.write(folder, matrices("b=1 1, a=1 -0.5"));
        assertRefused(() -> FILES.read(file), "--map num=b,den=a");
    }

    @Test
    void matricesComeBeforeATransferFunction() throws IOException {
        assertEquals(
                -7, load("num=1, den=1 2, A=-7 0; 0 -8, B=1; 1").value().a(0).get(0, 0));
        Path file = OctaveFile.write(folder, matrices("z=1, p=-2, k=3, Ac=-7 0; 0 -8, Bc=1; 1"));
        assertRefused(() -> FILES.read(file), "--map poles=p", "--map A=Ac,B=Bc");
        assertEquals(-1.5, at(read(file, map("poles=p")).value(), 0).get(0), 1e-15);
        assertWarned(load("z=1, p=-2, k=3, mass=4"), "were read as zeros");
    }
}

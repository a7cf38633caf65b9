package org.perimor.core.linalg.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;
import static org.perimor.testing.Closeness.assertLeading;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.perimor.testing.RandomSystems;

/** What every back end owes, each result put back into its equation. */
public abstract class BackendContract {
    private static final double TOLERANCE = 1e-13;

    private final Backend backend;
    private final RandomSystems random = new RandomSystems(2);

    protected BackendContract(Backend backend) {
        this.backend = backend;
    }

    static Stream<Named<Matrix>> squares() {
        var random = new RandomSystems(1);
        return Stream.of(
                Named.of("scalar", Matrix.diagonal(-3)),
                Named.of("pair", Matrix.ofRows(new double[] {1, 2}, new double[] {-3, 1})),
                Named.of("plain", random.matrix(9, 9)),
                Named.of("blocked", random.matrix(150, 150)),
                Named.of("zero", Matrix.zeros(4, 4)),
                Named.of("identity", Matrix.identity(5)),
                Named.of("cycle", Matrix.of(6, 6, (i, j) -> i == (j + 1) % 6 ? 1 : 0)),
                Named.of("nilpotent", Matrix.of(5, 5, (i, j) -> i == j + 1 ? 1 : 0)),
                Named.of("rank two", random.matrix(8, 2).times(random.matrix(2, 8))),
                Named.of("ones", Matrix.of(40, 40, (i, j) -> 1)),
                Named.of("huge", random.matrix(6, 6).scaled(1e200)),
                Named.of("tiny", random.matrix(6, 6).scaled(1e-200)),
                Named.of("graded", random.matrix(7, 7).scaledColumns(grades(7, 1e-40))));
    }

    static Stream<Named<Matrix>> shapes() {
        var random = new RandomSystems(3);
        return Stream.concat(
                squares(),
                Stream.of(
                        Named.of("row", random.matrix(1, 6)),
                        Named.of("column", random.matrix(6, 1)),
                        Named.of("wide", random.matrix(4, 11)),
                        Named.of("tall", random.matrix(11, 4)),
                        Named.of("wide and blocked", random.matrix(70, 300)),
                        Named.of("tall and blocked", random.matrix(200, 70)),
                        Named.of("wide of rank one", random.matrix(3, 1).times(random.matrix(1, 9))),
                        Named.of("tall of rank two", random.matrix(9, 2).times(random.matrix(2, 5))),
                        Named.of("graded rows", random.matrix(8, 5).scaledRows(grades(8, 1e-30)))));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void multipliesWithEitherFactorTransposed(Matrix a) {
        Matrix b = random.matrix(a.columns(), 5);
        Matrix expected = Matrix.of(
                a.rows(),
                5,
                (i, j) -> IntStream.range(0, a.columns())
                        .mapToDouble(k -> a.get(i, k) * b.get(k, j))
                        .sum());
        assertClose(expected, product(a, false, b, false), TOLERANCE);
        assertClose(expected, product(a.transposed(), true, b, false), TOLERANCE);
        assertClose(expected, product(a, false, b.transposed(), true), TOLERANCE);
        assertClose(expected, product(a.transposed(), true, b.transposed(), true), TOLERANCE);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void factorsIntoOrthogonalAndTriangular(Matrix a) {
        for (boolean full : List.of(false, true)) {
            Qr qr = unchanged(a, () -> backend.qr(a, full));
            assertEquals(
                    full ? a.rows() : Math.min(a.rows(), a.columns()), qr.q().columns());
            assertOrthonormal(qr.q());
            assertUpper(qr.r(), 0);
            assertClose(a, qr.q().times(qr.r()), TOLERANCE);
        }
        assertSameGramian(a, unchanged(a, () -> backend.triangle(a)));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void pivotsOnTheLongestColumn(Matrix a) {
        PivotedTriangle triangle = unchanged(a, () -> backend.pivotedTriangle(a));
        Matrix r = triangle.r();
        assertUpper(r, 0);
        assertSameGramian(a, triangle.leadingRows(r.rows()));
        for (int i = 0; i < r.rows(); i++) {
            double longest =
                    Arrays.stream(r.rowRange(i, r.rows()).columnNorms()).max().orElseThrow();
            assertTrue(longest <= Math.abs(r.get(i, i)) * (1 + 1e-6) + Double.MIN_NORMAL, "row " + i);
        }
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void findsSingularValuesLargestFirst(Matrix a) {
        int count = Math.min(a.rows(), a.columns());
        for (boolean full : List.of(false, true)) {
            Svd svd = unchanged(a, () -> backend.svd(a, full));
            assertEquals(full ? a.rows() : count, svd.u().columns());
            assertEquals(full ? a.columns() : count, svd.v().columns());
            assertOrthonormal(svd.u());
            assertOrthonormal(svd.v());
            Matrix left = svd.u().columnRange(0, count).scaledColumns(svd.values());
            assertClose(a, left.timesTranspose(svd.v().columnRange(0, count)), TOLERANCE);
            for (int i = 0; i < count; i++) {
                assertTrue(svd.values()[i] >= (i + 1 < count ? svd.values()[i + 1] : 0));
            }
            assertLeading(svd.values(), unchanged(a, () -> backend.singularValues(a)), TOLERANCE);
        }
    }

    @ParameterizedTest
    @MethodSource("squares")
    void diagonalisesSymmetricMatrices(Matrix square) {
        Matrix a = square.symmetricPart();
        SymmetricEigen eigen = unchanged(a, () -> backend.symmetricEigen(a));
        assertOrthonormal(eigen.vectors());
        assertClose(a, eigen.vectors().scaledColumns(eigen.values()).timesTranspose(eigen.vectors()), TOLERANCE);
        assertArrayEquals(Arrays.stream(eigen.values()).sorted().toArray(), eigen.values());
    }

    @ParameterizedTest
    @MethodSource("squares")
    void reducesToHessenbergForm(Matrix a) {
        Hessenberg form = unchanged(a, () -> backend.hessenberg(a));
        assertOrthonormal(form.q());
        assertUpper(form.h(), 1);
        assertClose(a, form.q().times(form.h()).timesTranspose(form.q()), TOLERANCE);
    }

    @ParameterizedTest
    @MethodSource("squares")
    void eigenvaluesGiveTheTracesOfPowers(Matrix a) {
        Eigenvalues values = unchanged(a, () -> backend.eigenvalues(a));
        double unit = Math.max(a.norm(), Double.MIN_NORMAL);
        Matrix power = Matrix.identity(a.rows());
        for (int p = 1; p <= 6; p++) {
            power = power.times(a.scaled(1 / unit));
            double sum = 0;
            for (int i = 0; i < a.rows(); i++) {
                sum += Math.pow(values.modulus(i) / unit, p) * Math.cos(p * values.angle(i));
            }
            assertEquals(power.trace(), sum, TOLERANCE);
        }
    }

    @Test
    void eigenvaluesDoNotDependOnUnits() {
        double[] units = grades(6, 1e-5);
        Matrix q = random.orthogonal(6);
        Matrix a = q.scaledColumns(new double[] {1, 2, 3, 4, 5, 6}).timesTranspose(q);
        Matrix scaled = Matrix.of(6, 6, (i, j) -> a.get(i, j) * units[i] / units[j]);
        double[] found =
                Arrays.stream(backend.eigenvalues(scaled).real()).sorted().toArray();
        assertArrayEquals(new double[] {1, 2, 3, 4, 5, 6}, found, 1e-12);
    }

    @Test
    void solvesLinearSystemsAndEstimatesTheirCondition() {
        for (double size : List.of(1.0, 1e200, 1e-200)) {
            for (int n : List.of(1, 7, 90)) {
                Matrix a = random.orthogonal(n).scaled(size);
                Matrix b = random.matrix(n, 3);
                Lu lu = unchanged(a, () -> backend.lu(a));
                assertClose(b, a.times(unchanged(b, () -> lu.solve(b))), 1e-12);
                assertClose(b, a.transposeTimes(lu.solveTransposed(b)), 1e-12);
                assertEquals(n, lu.solve(Matrix.zeros(n, 0)).rows());
                assertTrue(lu.reciprocalCondition() > 0.99 / n && lu.reciprocalCondition() < 1.01);
            }
        }
        assertClose(1e-9, backend.lu(Matrix.diagonal(1, 1e-9, 0.5)).reciprocalCondition(), 1e-12);
    }

    @Test
    void aSingularSystemHasNoFiniteSolution() {
        for (Matrix a : List.of(Matrix.zeros(3, 3), Matrix.of(3, 3, (i, j) -> 1))) {
            assertEquals(0, backend.lu(a).reciprocalCondition());
            assertFalse(backend.lu(a).solve(random.matrix(3, 2)).isFinite());
        }
    }

    @Test
    void choleskyFactorsOnlyDefiniteMatrices() {
        for (int n : List.of(1, 8, 130)) {
            Matrix root = random.matrix(n + 3, n).scaledColumns(grades(n, 0.5));
            Matrix a = root.transposeTimes(root);
            Matrix r = unchanged(a, () -> backend.cholesky(a)).orElseThrow();
            assertUpper(r, 0);
            assertSameGramian(root, r);
        }
        assertTrue(backend.cholesky(Matrix.diagonal(1, -1e-20)).isEmpty());
        assertTrue(backend.cholesky(Matrix.diagonal(1, 0)).isEmpty());
    }

    @Test
    void solvesTriangularSystems() {
        for (int n : List.of(1, 6, 80)) {
            Matrix r = backend.triangle(random.matrix(2 * n, n));
            Matrix b = random.matrix(n, 4);
            assertClose(b, r.times(unchanged(b, () -> backend.solveTriangular(r, false, b))), TOLERANCE);
            assertClose(b, r.transposeTimes(backend.solveTriangular(r, true, b)), TOLERANCE);
        }
    }

    /** Multiplies tiles that lie inside larger matrices, whose other entries must be neither read nor written. */
    private Matrix product(Matrix a, boolean transposeA, Matrix b, boolean transposeB) {
        Tile product = framed(random.matrix(transposeA ? a.columns() : a.rows(), transposeB ? b.rows() : b.columns()));
        backend.multiply(framed(a), transposeA, framed(b), transposeB, product);
        long written =
                Arrays.stream(product.matrix().data()).filter(Double::isFinite).count();
        assertEquals(product.rows() * product.columns(), written);
        return product.toMatrix();
    }

    private static Tile framed(Matrix a) {
        Matrix frame = Matrix.of(a.rows() + 3, a.columns() + 3, (i, j) -> Double.NaN);
        a.copyInto(frame, 1, 2);
        return new Tile(frame, 1, 1 + a.rows(), 2, 2 + a.columns());
    }

    private static double[] grades(int count, double ratio) {
        return IntStream.range(0, count).mapToDouble(i -> Math.pow(ratio, i)).toArray();
    }

    private static <T> T unchanged(Matrix argument, Supplier<T> call) {
        double[] before = argument.data().clone();
        T result = call.get();
        assertArrayEquals(before, argument.data());
        return result;
    }

    private static void assertOrthonormal(Matrix q) {
        assertClose(Matrix.identity(q.columns()), q.transposeTimes(q), TOLERANCE);
    }

    private static void assertUpper(Matrix a, int subdiagonal) {
        assertEquals(0, a.minus(Triangular.upperPart(a, a.rows(), subdiagonal)).maxAbs());
    }

    /** Compares column by column, so that a short column counts as much as a long one. */
    private static void assertSameGramian(Matrix a, Matrix r) {
        double[] weights = Arrays.stream(a.columnNorms())
                .map(norm -> norm == 0 ? 1 : 1 / norm)
                .toArray();
        Matrix expected = a.scaledColumns(weights);
        Matrix actual = r.scaledColumns(weights);
        assertClose(expected.transposeTimes(expected), actual.transposeTimes(actual), TOLERANCE);
    }
}

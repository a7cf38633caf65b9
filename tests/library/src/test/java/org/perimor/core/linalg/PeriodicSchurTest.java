package org.perimor.core.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;
import static org.perimor.testing.RandomProducts.blocks;
import static org.perimor.testing.RandomProducts.jordan;
import static org.perimor.testing.RandomProducts.turn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.Triangular;
import org.perimor.testing.RandomProducts;
import org.perimor.testing.RandomSystems;

class PeriodicSchurTest {
    private final RandomProducts products = new RandomProducts(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 18, 500, 3000})
    void decomposesSquareSingularAndRectangularFactors(int period) {
        var random = new RandomSystems(period);
        decomposed(products.square(7, period));
        decomposed(products.gaussian(random.sizes(period, 3, 7)));
        var singular = new ArrayList<>(products.square(6, period));
        singular.set(period / 3, random.matrix(6, 3).times(random.matrix(3, 6)));
        decomposed(singular);
        singular.set(period / 2, Matrix.zeros(6, 6));
        assertTrue(decomposed(singular).multipliers().stream().allMatch(zero -> zero.modulus() == 0));
    }

    @Tag("backends")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 18, 500, 3000})
    void findsComplexAndReciprocalPairsOfAnySize(int period) {
        Matrix a = blocks(turn(2, 0.3), turn(0.5, 0.3), Matrix.diagonal(-3, 1, 1 / 3.0));
        List<Matrix> factors = products.rotated(Collections.nCopies(period, a));
        double[] expected = DoubleStream.of(3, 2, 2, 1, 0.5, 0.5, 1 / 3.0)
                .map(m -> period * Math.log10(m))
                .toArray();
        for (List<Multiplier> found : List.of(sorted(decomposed(factors)), multipliersOf(factors))) {
            assertArrayEquals(
                    expected,
                    found.stream().mapToDouble(Multiplier::log10Modulus).toArray(),
                    1e-10);
            assertEquals(period % 2 * Math.PI, found.get(0).angle());
            assertEquals(
                    Math.abs(Math.IEEEremainder(0.3 * period, 2 * Math.PI)),
                    found.get(1).angle(),
                    1e-10);
            assertEquals(-found.get(1).angle(), found.get(2).angle());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 18, 500, 3000})
    void convergesOnEqualMultipliers(int period) {
        Matrix cyclic = Matrix.of(6, 6, (i, j) -> i == (j + 1) % 6 ? 1 : 0);
        for (Matrix product : List.of(Matrix.identity(6), cyclic, blocks(turn(1, 1), turn(1, 1), turn(1, 1)))) {
            for (Multiplier multiplier :
                    decomposed(products.spread(product, period)).multipliers()) {
                assertEquals(1, multiplier.modulus(), 1e-11);
            }
        }
        for (Multiplier multiplier : decomposed(products.spread(blocks(jordan(3, 1), jordan(2, 1)), period))
                .multipliers()) {
            assertEquals(1, multiplier.real(), 1e-3);
        }
        decomposed(Collections.nCopies(period, cyclic));
    }

    @Test
    void convergesOnALongProductOfManyStates() {
        List<Matrix> factors = products.square(50, 500);
        double determinant = factors.stream()
                .flatMapToDouble(a -> Arrays.stream(Svd.valuesOf(a)))
                .map(Math::log10)
                .sum();
        assertClose(
                determinant,
                decomposed(factors).multipliers().stream()
                        .mapToDouble(Multiplier::log10Modulus)
                        .sum(),
                1e-10);
    }

    @Test
    void agreesWithTheEigenvaluesOfAShortProduct() {
        List<Matrix> factors = products.gaussian(70, 75, 72);
        Matrix product = factors.get(2).times(factors.get(1)).times(factors.get(0));
        List<Multiplier> expected = multipliersOf(List.of(product));
        assertSameValues(expected, sorted(decomposed(factors)), 1e-11);
        assertSameValues(expected, multipliersOf(factors), 1e-11);
    }

    @Test
    void multipliersAloneDoNotDependOnUnits() {
        List<Matrix> factors = products.square(5, 2);
        double[] units = {1e-12, 1, 1e9, 1e-5, 1e12};
        double[] inverses = Arrays.stream(units).map(unit -> 1 / unit).toArray();
        List<Matrix> scaled =
                List.of(factors.get(0).scaledRows(units), factors.get(1).scaledColumns(inverses));
        assertSameValues(multipliersOf(factors), multipliersOf(scaled), 1e-12);
    }

    @Test
    void factorsMayBeHugeOrTiny() {
        List<Matrix> factors = products.square(5, 3);
        List<Multiplier> plain = multipliersOf(factors);
        for (double size : List.of(1e-290, 1e290)) {
            List<Multiplier> found =
                    sorted(decomposed(factors.stream().map(a -> a.scaled(size)).toList()));
            assertEquals(
                    plain.get(4).log10Modulus() + 3 * Math.log10(size),
                    found.get(4).log10Modulus(),
                    1e-10);
        }
    }

    @Property(tries = 400, seed = "3")
    void decomposesAndReordersAnyProduct(@ForAll long seed) {
        var random = new RandomSystems(seed);
        double zeros = random.between(0, 2) * 0.35;
        List<Matrix> factors = new RandomProducts(seed)
                .gaussian(random.sizes(random.between(1, 6), random.between(0, 6), 8)).stream()
                        .map(a -> a.map(entry -> random.between(0.0, 1.0) < zeros ? 0 : entry))
                        .toList();
        PeriodicSchur schur = decomposed(factors);
        Predicate<Multiplier> chosen = multiplier -> multiplier.real() < -0.01;
        PeriodicSchur ordered = schur.reordered(chosen, Progress.NONE);
        assertSchurForm(factors, ordered);
        long count = schur.multipliers().stream().filter(chosen).count();
        assertTrue(ordered.multipliers().stream().limit(count).allMatch(chosen));
        assertTrue(ordered.multipliers().stream().skip(count).noneMatch(chosen));
        PeriodicHessenberg hessenberg = PeriodicHessenberg.of(ejml(factors), Progress.NONE);
        assertCondensed(factors, hessenberg::factor, hessenberg::basis);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 18, 500, 3000})
    void movesTheSmallestMultipliersToTheFront(int period) {
        Matrix a = blocks(turn(2, 0.3), turn(0.5, 0.7), Matrix.diagonal(3, 0.1))
                .plus(Matrix.of(6, 6, (i, j) -> j > i + 1 ? 1 : 0));
        List<Matrix> factors = products.rotated(Collections.nCopies(period, a));
        PeriodicSchur ordered = decomposed(factors).reordered(multiplier -> multiplier.modulus() < 1, Progress.NONE);
        assertSchurForm(factors, ordered);
        double leading = ordered.multipliers().stream()
                .limit(3)
                .mapToDouble(Multiplier::log10Modulus)
                .sum();
        assertClose(period * Math.log10(0.025), leading, 1e-11);
    }

    @Property(tries = 100, seed = "4")
    void aPencilHasTheMultipliersOfItsQuotients(@ForAll long seed) {
        var random = new RandomSystems(seed);
        List<Matrix> quotients =
                new RandomProducts(seed).gaussian(random.sizes(random.between(1, 5), random.between(0, 20), 22));
        List<Matrix> e =
                quotients.stream().map(q -> random.matrix(q.rows(), q.rows())).toList();
        List<Matrix> a = IntStream.range(0, e.size())
                .mapToObj(k -> e.get(k).times(quotients.get(k)))
                .toList();
        assertSameValues(multipliersOf(quotients), PeriodicSchur.multipliersOf(ejml(e), ejml(a), Progress.NONE), 1e-8);
    }

    @Test
    void aNearlySingularPencilKeepsItsModestMultipliers() {
        var random = new RandomSystems(5);
        int period = 400;
        List<Matrix> spaces =
                Stream.generate(() -> random.orthogonal(3)).limit(period).toList();
        var e = new ArrayList<Matrix>();
        var a = new ArrayList<Matrix>();
        for (int k = 0; k < period; k++) {
            Matrix equations = random.orthogonal(3);
            e.add(equations.times(Matrix.diagonal(1e-13, 1, 2)).timesTranspose(spaces.get((k + 1) % period)));
            a.add(equations.timesTranspose(spaces.get(k)));
        }
        List<Multiplier> found = PeriodicSchur.multipliersOf(ejml(e), ejml(a), Progress.NONE);
        assertClose(13 * period, found.get(0).log10Modulus(), 1e-4);
        assertEquals(0, found.get(1).log10Modulus(), 1e-11);
        assertEquals(period * Math.log10(0.5), found.get(2).log10Modulus(), 1e-11);
    }

    @Test
    void refusesWhatIsNoProduct() {
        assertRefused("at least one factor", () -> decomposed(List.of()));
        assertRefused(
                "3 rows at step 0 but 2 columns at step 1",
                () -> decomposed(List.of(Matrix.zeros(3, 2), Matrix.zeros(2, 2))));
        assertRefused(
                "not finite at step 1", () -> decomposed(List.of(Matrix.identity(1), Matrix.diagonal(Double.NaN))));
        List<DMatrixRMaj> a = ejml(products.square(2, 2));
        List<DMatrixRMaj> singular = ejml(List.of(Matrix.identity(2), Matrix.diagonal(1, 0)));
        assertRefused("singular at step 1", () -> PeriodicSchur.multipliersOf(singular, a, Progress.NONE));
        assertRefused(
                "2 by 2 at step 0", () -> PeriodicSchur.multipliersOf(ejml(products.square(3, 2)), a, Progress.NONE));
    }

    @Test
    void stopsWhenCancelled() {
        Progress cancelled = new Progress() {
            @Override
            public void report(String task, double fraction) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        assertThrows(CancellationException.class, () -> PeriodicSchur.of(ejml(products.square(4, 3)), cancelled));
    }

    private static void assertRefused(String words, Runnable call) {
        String message = assertThrows(RefusalException.class, call::run).getMessage();
        assertTrue(message.contains(words), message);
    }

    private static List<DMatrixRMaj> ejml(List<Matrix> factors) {
        return factors.stream().map(Matrix::toEjml).toList();
    }

    private static List<Multiplier> multipliersOf(List<Matrix> factors) {
        return PeriodicSchur.multipliersOf(ejml(factors), Progress.NONE);
    }

    private static List<Multiplier> sorted(PeriodicSchur schur) {
        return schur.multipliers().stream().sorted(Multiplier.LARGEST_FIRST).toList();
    }

    private static void assertSameValues(List<Multiplier> expected, List<Multiplier> actual, double tolerance) {
        assertEquals(expected.size(), actual.size());
        for (int i = 0; i < expected.size(); i++) {
            assertEquals(
                    expected.get(i).real(),
                    actual.get(i).real(),
                    tolerance * expected.get(0).modulus());
            assertEquals(
                    expected.get(i).imaginary(),
                    actual.get(i).imaginary(),
                    tolerance * expected.get(0).modulus());
        }
    }

    private static PeriodicSchur decomposed(List<Matrix> factors) {
        PeriodicSchur schur = PeriodicSchur.of(ejml(factors), Progress.NONE);
        assertSchurForm(factors, schur);
        return schur;
    }

    static void assertSchurForm(List<Matrix> factors, PeriodicSchur schur) {
        assertCondensed(factors, schur::factor, schur::basis);
        int core = factors.stream().mapToInt(Matrix::columns).min().orElseThrow();
        assertEquals(core, schur.multipliers().size());
        DMatrixRMaj last = schur.factor(schur.period() - 1);
        for (int i = 0; i + 1 < core; i++) {
            assertEquals(schur.multipliers().get(i).imaginaryMantissa() > 0, last.get(i + 1, i) != 0);
        }
    }

    /** Checks the orthogonality, the residual and the zeros of every factor. */
    private static void assertCondensed(
            List<Matrix> factors, IntFunction<DMatrixRMaj> factor, IntFunction<DMatrixRMaj> basis) {
        int period = factors.size();
        for (int k = 0; k < period; k++) {
            Matrix t = Matrix.copyOf(factor.apply(k));
            Matrix z = Matrix.copyOf(basis.apply(k));
            assertClose(Matrix.identity(z.rows()), z.transposeTimes(z), 1e-13);
            assertClose(
                    factors.get(k),
                    Matrix.copyOf(basis.apply((k + 1) % period)).times(t).timesTranspose(z),
                    1e-13);
            assertEquals(
                    0,
                    t.minus(Triangular.upperPart(t, t.rows(), k == period - 1 ? 1 : 0))
                            .maxAbs());
        }
    }
}

package org.perimor.core.linalg.internal;

import static org.perimor.testing.Closeness.assertClose;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.testing.RandomSystems;

@Tag("backends")
class ProductTest {
    /** The sizes reach each route: in Java, one tile, tiles for the threads, and several tiles either way. */
    @ParameterizedTest
    @CsvSource({"3,4,5", "700,300,1", "20,30,40", "170,171,172", "2100,9,7", "5,9,2100", "1030,3,1030", "1,500000,9"})
    void everyRouteGivesTheSumsOfProducts(int rows, int inner, int columns) {
        var random = new RandomSystems(rows);
        Matrix a = random.matrix(rows, inner);
        Matrix b = random.matrix(inner, columns);
        Matrix aTransposed = a.transposed();
        Matrix expected = Matrix.of(
                rows, columns, (i, j) -> Vectors.dot(aTransposed.data(), i * inner, b.data(), j * inner, inner));
        assertClose(expected, a.times(b), 1e-12);
        assertClose(expected, aTransposed.transposeTimes(b), 1e-12);
        assertClose(expected, a.timesTranspose(b.transposed()), 1e-12);
    }
}

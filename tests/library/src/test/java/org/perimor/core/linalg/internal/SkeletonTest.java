package org.perimor.core.linalg.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.perimor.testing.RandomSystems;

@Tag("backends")
class SkeletonTest {
    private final RandomSystems random = new RandomSystems(1);

    @Test
    void keepsEveryEntryInItsOwnUnits() {
        Matrix plain = random.matrix(30, 7).times(random.matrix(7, 30));
        double[] units =
                IntStream.range(0, 30).mapToDouble(i -> Math.pow(10, i - 15)).toArray();
        double[] inverses = Arrays.stream(units).map(unit -> 1 / unit).toArray();
        Skeleton skeleton =
                Skeleton.of(plain.scaledRows(units).scaledColumns(inverses), 10).orElseThrow();
        assertEquals(7, skeleton.columns().columns());
        Matrix rebuilt = skeleton.columns().times(skeleton.weights());
        assertClose(plain, rebuilt.scaledRows(inverses).scaledColumns(units), 1e-13);
    }

    @Test
    void takesRankZeroButNoRankAboveTheLimit() {
        assertEquals(
                0, Skeleton.of(Matrix.zeros(5, 5), 2).orElseThrow().weights().rows());
        assertTrue(Skeleton.of(random.matrix(5, 5), 4).isEmpty());
    }
}

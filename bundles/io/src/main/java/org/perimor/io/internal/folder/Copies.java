package org.perimor.io.internal.folder;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.variables.Value;

/** Tells whether two files hold the same variable. */
final class Copies {
    /** Text often has only four or five digits, so entries may differ by this share of the largest. */
    static final double PRINTED = 1e-3;

    private Copies() {}

    /** A row and a column of the same entries agree, since NumPy's text does not tell them apart. */
    static boolean agree(Value one, Value other, double share) {
        if (one instanceof Value.Cells these && other instanceof Value.Cells those) {
            return these.items().size() == those.items().size()
                    && IntStream.range(0, these.items().size())
                            .allMatch(k ->
                                    agree(these.items().get(k), those.items().get(k), share));
        }
        if (one.arrayShape().isEmpty() || other.arrayShape().isEmpty()) {
            return one.equals(other);
        }
        if (!extents(one).equals(extents(other))) {
            return false;
        }
        double largest = places(one)
                .mapToDouble(place -> Math.abs(entry(one, place)))
                .max()
                .orElse(0);
        return LongStream.concat(places(one), places(other))
                .noneMatch(place -> Math.abs(entry(one, place) - entry(other, place)) > share * largest);
    }

    private static List<Integer> extents(Value array) {
        return array.arrayShape().orElseThrow().stream()
                .filter(size -> size != 1)
                .toList();
    }

    /** Returns the places of the stored entries, counted column by column. */
    private static LongStream places(Value array) {
        if (array instanceof Value.Single single && single.matrix() instanceof DMatrixSparseCSC sparse) {
            return LongStream.range(0, sparse.numCols)
                    .flatMap(j -> IntStream.range(sparse.col_idx[(int) j], sparse.col_idx[(int) j + 1])
                            .mapToLong(at -> j * sparse.numRows + sparse.nz_rows[at]));
        }
        return LongStream.range(0, Limits.count(array.arrayShape().orElseThrow()));
    }

    private static double entry(Value array, long place) {
        if (array instanceof Value.Single single) {
            int rows = single.matrix().getNumRows();
            return single.matrix().get((int) (place % rows), (int) (place / rows));
        }
        return ((Value.Numbers) array).entry().applyAsDouble((int) place);
    }
}

package org.perimor.core.gramian.internal.lowrank;

import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.StoredModel;

/**
 * A run of links {@code X <- M_j X M_j' + Z_j Z_j'}. Forward in time they carry the reachability Gramian, and backward
 * the observability Gramian, so one solver serves both.
 *
 * @param order the number of states before the first link
 * @param map applies {@code M_j}
 * @param source gives {@code Z_j}
 */
public record Chain(int length, int order, BiFunction<Integer, Matrix, Matrix> map, IntFunction<Matrix> source) {
    /** Returns the steps from {@code first} up to {@code end}, with {@code A} and {@code B}. */
    public static Chain forward(SparseSystem system, int first, int end) {
        return new Chain(
                end - first, system.order(first), (j, x) -> system.advance(first + j, x), j -> system.b(first + j));
    }

    /** Returns the same steps from the last to the first, with {@code A'} and {@code C'}. */
    static Chain backward(SparseSystem system, int first, int end) {
        StoredModel model = system.model();
        return new Chain(
                end - first,
                model.period() == 0 ? 0 : system.order(model.stepAt(end)),
                (j, x) -> system.retreat(end - 1 - j, x),
                j -> system.c(end - 1 - j).dense().transposed());
    }

    /** Returns the forward chain of the periodic part. */
    public static Chain period(SparseSystem system) {
        return forward(system, system.model().transientSteps(), system.model().steps());
    }

    /** Returns this chain with one source alone, at its end. */
    Chain withLastSource(Matrix last) {
        return new Chain(
                length,
                order,
                map,
                j -> j == length - 1 ? last : source.apply(j).columnRange(0, 0));
    }

    /** Applies all the maps in turn: for a period, the monodromy operator. */
    public Matrix through(Matrix x, Progress progress) {
        Matrix image = x;
        for (int j = 0; j < length; j++) {
            progress.checkCancelled();
            image = map.apply(j, image);
        }
        return image;
    }
}

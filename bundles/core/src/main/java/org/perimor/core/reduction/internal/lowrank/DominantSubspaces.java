package org.perimor.core.reduction.internal.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.reduction.ErrorBound;

/**
 * The projection of Chahlaoui and Van Dooren: {@code (U_{k+1}' A_k U_k, U_{k+1}' B_k, C_k U_k)}, where {@code U_k} has
 * the leading directions of the reachability factor.
 *
 * <p>It has no error bound. In its place stands twice the sum of the singular values of {@code R_k S_k'} over the
 * dropped rows of {@code S_k}, which for balanced factors is the usual bound.
 */
final class DominantSubspaces implements ErrorBound {
    private final List<Matrix> reachability;
    private final List<Matrix> products;

    /** Takes factors whose reachability rows are orthogonal, the longest first. */
    DominantSubspaces(GramianFactors factors) {
        reachability = factors.reachability();
        products = Parallel.map(
                reachability.size(), k -> factors.observability().get(k).timesTranspose(reachability.get(k)));
    }

    int[] clip(int[] limits) {
        return IntStream.range(0, limits.length)
                .map(k -> Math.min(limits[k], reachability.get(k).rows()))
                .toArray();
    }

    Projection projection(int[] orders) {
        List<Matrix> rights = Parallel.map(
                orders.length,
                k -> Qr.of(reachability.get(k).rowRange(0, orders[k]).transposed())
                        .q());
        return new Projection(rights.stream().map(Matrix::transposed).toList(), rights);
    }

    @Override
    public Bounds of(List<double[]> values, int[] orders) {
        double sum = IntStream.range(0, orders.length)
                .mapToObj(k ->
                        products.get(k).columnRange(orders[k], products.get(k).columns()))
                .flatMapToDouble(dropped -> Arrays.stream(Svd.valuesOf(dropped)))
                .sum();
        return new Bounds(
                TailSum.of(values, orders).lower(),
                2 * sum,
                true,
                "what the outputs see of the dropped directions",
                List.of());
    }
}

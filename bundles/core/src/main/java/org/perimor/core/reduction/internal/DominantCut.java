package org.perimor.core.reduction.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.internal.Projection;

/**
 * The projection of Chahlaoui and Van Dooren: {@code (U_{k+1}' A_k U_k, U_{k+1}' B_k, C_k U_k)}, where {@code U_k} has
 * the leading directions of the reachability factor.
 *
 * <p>It has no error bound. In its place stands twice the sum of the singular values of {@code R_k S_k'} over the
 * dropped rows of {@code S_k}, which for balanced factors is the usual bound.
 */
final class DominantCut implements LowRankCut {
    private final Balancing balancing;
    private final List<Matrix> products;

    /** Takes factors whose reachability rows are orthogonal, the longest first. */
    DominantCut(Balancing balancing) {
        this.balancing = balancing;
        GramianFactors factors = balancing.factors();
        products = Parallel.map(
                factors.reachability().size(),
                k -> factors.observability()
                        .get(k)
                        .timesTranspose(factors.reachability().get(k)));
    }

    @Override
    public int[] clip(int[] limits) {
        return IntStream.range(0, limits.length)
                .map(k -> Math.min(limits[k], products.get(k).columns()))
                .toArray();
    }

    @Override
    public Bounds bounds(int[] orders) {
        double sum = IntStream.range(0, orders.length)
                .mapToObj(k ->
                        products.get(k).columnRange(orders[k], products.get(k).columns()))
                .flatMapToDouble(dropped -> Arrays.stream(Svd.valuesOf(dropped)))
                .sum();
        double lower = TailSum.of(balancing.values(), orders).lower();
        return new Bounds(lower, 2 * sum, true, "what the outputs see of the dropped directions", List.of());
    }

    @Override
    public Projection projection(int[] orders) {
        List<Matrix> rights = Parallel.map(
                orders.length,
                k -> Qr.of(balancing
                                .factors()
                                .reachability()
                                .get(k)
                                .rowRange(0, orders[k])
                                .transposed())
                        .q());
        return new Projection(rights.stream().map(Matrix::transposed).toList(), rights);
    }
}

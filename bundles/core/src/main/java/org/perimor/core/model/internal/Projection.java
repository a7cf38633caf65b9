package org.perimor.core.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Projections;

/** The matrices of {@link Projections}: at each step, a wide {@code L} and a tall {@code R}. */
public record Projection(List<Matrix> lefts, List<Matrix> rights) implements Projections {
    public static Projection of(Projections projections) {
        return (Projection) projections;
    }

    /** Returns the projection that keeps every state as it is. */
    public static Projection identity(int[] orders) {
        List<Matrix> identities =
                Arrays.stream(orders).mapToObj(Matrix::identity).toList();
        return new Projection(identities, identities);
    }

    @Override
    public int steps() {
        return rights.size();
    }

    @Override
    public DMatrixRMaj left(int step) {
        return lefts.get(step).toEjml();
    }

    @Override
    public DMatrixRMaj right(int step) {
        return rights.get(step).toEjml();
    }

    /** Returns {@code (L_{k+1} A_k R_k, L_{k+1} B_k, C_k R_k, D_k)}. */
    public Realization apply(Realization system) {
        return system.mapInParallel((k, step) -> step.projected(system.after(k, lefts), rights.get(k)));
    }

    /** Returns the projection that does this one, and then {@code inner} on its result. */
    public Projection then(Projection inner) {
        return new Projection(
                IntStream.range(0, steps())
                        .mapToObj(k -> inner.lefts.get(k).times(lefts.get(k)))
                        .toList(),
                IntStream.range(0, steps())
                        .mapToObj(k -> rights.get(k).times(inner.rights.get(k)))
                        .toList());
    }

    /** Returns the projection of the steps from this one on. */
    public Projection from(int first) {
        return new Projection(lefts.subList(first, steps()), rights.subList(first, steps()));
    }

    /** Returns the same projection of the {@linkplain Realization#dual() dual} system. */
    public Projection dual() {
        return new Projection(backward(rights), backward(lefts));
    }

    private static List<Matrix> backward(List<Matrix> byStep) {
        return IntStream.range(0, byStep.size())
                .mapToObj(k -> byStep.get((byStep.size() - k) % byStep.size()).transposed())
                .toList();
    }

    /** Returns the projection on this one's states followed by the other's. */
    public Projection and(Projection other) {
        return new Projection(
                IntStream.range(0, steps())
                        .mapToObj(k -> lefts.get(k).above(other.lefts.get(k)))
                        .toList(),
                IntStream.range(0, steps())
                        .mapToObj(k -> rights.get(k).beside(other.rights.get(k)))
                        .toList());
    }
}

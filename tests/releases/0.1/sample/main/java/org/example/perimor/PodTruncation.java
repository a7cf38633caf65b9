package org.example.perimor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.bound.Bounds;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Projections;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Truncation;

/** The principal axes of the state's covariance at each step, and the projection onto the leading ones. */
final class PodTruncation implements Truncation {
    /** The axes as rows, and the standard deviation along each, largest first. */
    private record Axes(DMatrixRMaj directions, double[] deviations) {}

    private final Model model;
    private final List<Axes> axes;

    PodTruncation(Model model, List<DMatrixRMaj> covariances) {
        this.model = model;
        this.axes = covariances.stream().map(PodTruncation::axes).toList();
    }

    private static Axes axes(DMatrixRMaj covariance) {
        if (covariance.numRows == 0) {
            return new Axes(covariance, new double[0]);
        }
        var svd = DecompositionFactory_DDRM.svd(true, false, true);
        if (!svd.decompose(covariance)) {
            throw new RefusalException(Kind.NUMERICAL, "The axes of a covariance were not found. Use another method.");
        }
        DMatrixRMaj directions = svd.getU(null, true);
        double[] variances = Arrays.copyOf(svd.getSingularValues(), covariance.numRows);
        SingularOps_DDRM.descendingOrder(directions, true, variances, variances.length, null, false);
        return new Axes(directions, Arrays.stream(variances).map(Math::sqrt).toArray());
    }

    @Override
    public List<double[]> values() {
        return axes.stream().map(step -> step.deviations().clone()).toList();
    }

    @Override
    public Bounds bounds(int[] limits) {
        return new Bounds(0, Double.POSITIVE_INFINITY, false, "no bound is known", List.of());
    }

    @Override
    public Approximation truncate(int[] limits, Progress progress) {
        int[] orders = orders(limits);
        var left = new ArrayList<DMatrixRMaj>();
        var right = new ArrayList<DMatrixRMaj>();
        for (int k = 0; k < orders.length; k++) {
            DMatrixRMaj all = axes.get(k).directions();
            left.add(DMatrixRMaj.wrap(orders[k], all.numCols, Arrays.copyOf(all.data, orders[k] * all.numCols)));
            right.add(CommonOps_DDRM.transpose(left.get(k), null));
        }
        ModelBuilder reduced = model.toBuilder().names(model.names().withoutStates());
        for (int k = 0; k < orders.length; k++) {
            progress.checkCancelled();
            DMatrixRMaj next = left.get((k + 1) % orders.length);
            DMatrixRMaj a = times(next, times(model.a(k), right.get(k)));
            reduced.setStep(k, a, times(next, model.b(k)), times(model.c(k), right.get(k)), model.d(k), null);
        }
        return Approximation.of(reduced.build(), Projections.of(left, right));
    }

    private static DMatrixRMaj times(DMatrix left, DMatrix right) {
        return CommonOps_DDRM.mult(new DMatrixRMaj(left), new DMatrixRMaj(right), null);
    }
}

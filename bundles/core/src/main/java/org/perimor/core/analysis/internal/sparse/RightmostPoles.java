package org.perimor.core.analysis.internal.sparse;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.sparse.csc.MatrixFeatures_DSCC;
import org.perimor.core.analysis.internal.sparse.SparseSpectrum.Verdict;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.linalg.internal.sparse.Definiteness;
import org.perimor.core.linalg.internal.sparse.SparsePencil;
import org.perimor.core.transform.internal.StabilityRule;

/**
 * The poles nearest to zero, by Arnoldi's method on {@code A^-1 E}. An unstable pole may lie far from zero, so the
 * verdict needs more: a proof that the model loses energy, or else a search outside the unit circle for the
 * eigenvalues of {@code (A - s E)^-1 (A + s E)}.
 */
final class RightmostPoles {
    private static final double CONVERGED = 1e-6;

    private final SparseSystem system;
    private final SparsePencil pencil;
    private final double margin;
    private final Work work;

    private record Pole(double real, double imaginary, double residual) {
        double modulus() {
            return Math.hypot(real, imaginary);
        }

        boolean isUnstable(double margin) {
            return real >= -margin * modulus();
        }
    }

    RightmostPoles(SparseSystem system, double margin, Work work) {
        this.margin = margin;
        this.system = system;
        this.work = work;
        pencil = system.pencil();
    }

    SparseSpectrum find() {
        List<Ritz> values = near(0, 0);
        double fastest = system.growth();
        boolean integrates = values.isEmpty() || values.get(0).modulus() * Tolerances.BACKWARD_ERROR * fastest >= 1;
        List<Pole> slow = integrates ? List.of(new Pole(0, 0, 0)) : converged(values);
        if (slow.stream().anyMatch(pole -> pole.isUnstable(margin))) {
            return result(Verdict.UNSTABLE, slow);
        }
        if (values.stream().allMatch(value -> value.residual() == 0)) {
            return result(Verdict.STABLE, slow);
        }
        if (margin > Matrix.ROOT_EPSILON && !isSymmetric()) {
            work.notice(
                    "%s was applied to the slowest poles. Faster ones are only known not to grow.",
                    StabilityRule.MARGIN);
        }
        if (isDissipative()) {
            return result(Verdict.STABLE, slow);
        }
        double shift = Math.sqrt(fastest / values.get(0).modulus());
        List<Ritz> images = near(shift, 1);
        if (images.isEmpty()) {
            return result(Verdict.UNSTABLE, List.of(new Pole(shift, 0, 0)));
        }
        // The images of stable poles crowd at the circle, so only those well outside it count.
        List<Pole> unstable = images.stream()
                .filter(image -> SparseSpectrum.isOutside(image, 1))
                .map(image -> pole(image.real() - 1, image.imaginary(), shift, 2 * shift, image))
                .toList();
        if (!unstable.isEmpty()) {
            return result(
                    Verdict.UNSTABLE,
                    Stream.concat(unstable.stream(), slow.stream()).toList());
        }
        return result(
                SparseSpectrum.judge(images, 1 - Matrix.ROOT_EPSILON) == Verdict.STABLE
                        ? Verdict.STABLE
                        : Verdict.UNDECIDED,
                slow);
    }

    /**
     * Returns Ritz values of {@code (A - s E)^-1 E}, or with a Cayley weight of 1 those of the Cayley transform. There
     * are none if the shift is a pole.
     */
    private List<Ritz> near(double shift, int cayley) {
        work.report("Dominant modes", Double.NaN);
        SparseMatrix right = cayley == 0 ? pencil.e() : pencil.a().plus(shift, pencil.e());
        return pencil.factor(shift)
                .map(lu -> Ritz.of(
                        x -> lu.solve(right.times(x)), Ritz.randomVector(right.rows()), (double) lu.nonzeros(), work))
                .orElse(List.of());
    }

    private static List<Pole> converged(List<Ritz> values) {
        return values.stream()
                .filter(value -> value.relativeResidual() <= CONVERGED)
                .filter(value ->
                        value.modulus() > 1e3 * Matrix.EPSILON * values.get(0).modulus())
                .map(value -> pole(value.real(), value.imaginary(), 0, 1, value))
                .toList();
    }

    /** Returns {@code offset + numerator / (real + i imaginary)}. */
    private static Pole pole(double real, double imaginary, double offset, double numerator, Ritz source) {
        double modulus = Math.hypot(real, imaginary);
        double scale = numerator / modulus;
        return new Pole(offset + scale * (real / modulus), -scale * (imaginary / modulus), source.relativeResidual());
    }

    private boolean isSymmetric() {
        return MatrixFeatures_DSCC.isSymmetric(pencil.a().csc(), 0)
                && MatrixFeatures_DSCC.isSymmetric(pencil.e().csc(), 0);
    }

    /** Returns whether {@code x' E x} is an energy, and always falls. */
    private boolean isDissipative() {
        SparseMatrix e = pencil.e();
        return MatrixFeatures_DSCC.isSymmetric(e.csc(), 0)
                && Definiteness.isPositive(pencil.a().map((i, j, value) -> -value))
                && Definiteness.isPositive(e);
    }

    private static SparseSpectrum result(Verdict verdict, List<Pole> found) {
        List<Pole> poles = found.stream()
                .sorted(Comparator.comparingDouble(Pole::real).reversed())
                .toList();
        return new SparseSpectrum(
                verdict,
                List.of(),
                new Eigenvalues(
                        poles.stream().mapToDouble(Pole::real).toArray(),
                        poles.stream().mapToDouble(Pole::imaginary).toArray()),
                poles.stream().mapToDouble(Pole::residual).max().orElse(0));
    }
}

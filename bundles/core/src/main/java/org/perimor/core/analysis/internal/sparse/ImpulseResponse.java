package org.perimor.core.analysis.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Sweep;
import org.perimor.core.analysis.internal.check.Check;
import org.perimor.core.analysis.internal.norm.Lanczos;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Memory;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Fourier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;

/**
 * The lifted response {@code sum M_j z^-j} of a model whose impulse response ends, as that of a delay or of a transport
 * does. No pole marks its peaks and no small Krylov space holds it, but its terms come straight from the given
 * matrices.
 *
 * @param terms the {@code M_j}, from the feedthrough on
 */
record ImpulseResponse(List<Matrix> terms) {
    /** With twice this many frequencies for each strong term, one comes within half a percent of the peak. */
    private static final int OVERSAMPLING = 16;

    private static final int LANCZOS_STEPS = 60;

    /** Runs the periodic part until its state is rounding, or for that many periods. */
    static ImpulseResponse of(SparseSystem system, int mostPeriods, Work work) {
        var period = Sweep.period(system, work);
        Sweep.Swept swept = period.impulses();
        var terms = new ArrayList<>(List.of(swept.signal()));
        for (double largest = 0; swept.state().norm() > Tolerances.ROUNDING * largest; terms.add(swept.signal())) {
            if (terms.size() > mostPeriods) {
                work.warn(
                        "The response is followed for %d periods, and has not died away. The figures may be too low.",
                        mostPeriods);
                break;
            }
            work.report("Impulse response", Double.NaN);
            largest = Math.max(largest, swept.state().norm());
            swept = period.free(swept.state());
        }
        return new ImpulseResponse(terms);
    }

    ImpulseResponse minus(ImpulseResponse other) {
        return new ImpulseResponse(IntStream.range(0, Math.max(terms.size(), other.terms.size()))
                .mapToObj(j -> term(j).minus(other.term(j)))
                .toList());
    }

    private Matrix term(int j) {
        return j < terms.size() ? terms.get(j) : terms.get(0).scaled(0);
    }

    /** Returns the root of the sum of squares of all terms. */
    double energy() {
        return terms.stream().mapToDouble(Matrix::norm).reduce(0, Math::hypot);
    }

    Peak peak(Progress progress) {
        double largest = terms.stream().mapToDouble(Matrix::norm).max().orElseThrow();
        int strong = IntStream.range(0, terms.size())
                .filter(j -> terms.get(j).norm() >= largest / OVERSAMPLING)
                .max()
                .orElse(0);
        int length = 4 * Integer.highestOneBit(Math.max(terms.size(), OVERSAMPLING * strong));
        List<Matrix> spectra = spectra(length, progress);
        Peak best = Peak.of(0);
        for (int f = 0; f <= length / 2; f++) {
            Matrix real = part(spectra, f, 0);
            Matrix imaginary = part(spectra, f, 1);
            if (Math.hypot(real.norm(), imaginary.norm()) > (1 + Tolerances.ROUNDING) * best.norm()) {
                progress.checkCancelled();
                var gain = new Lanczos(
                        u -> times(real, imaginary, u),
                        y -> times(real.transposed(), imaginary.transposed().scaled(-1), y),
                        real.columns(),
                        LANCZOS_STEPS);
                best = gain.value() > best.norm()
                        ? new Peak(gain.value(), 2 * Math.PI * f / length, gain.input())
                        : best;
            }
        }
        return best;
    }

    /** Returns the largest gain from the inputs before some period to the outputs from it on. */
    double hankelNorm(Progress progress) {
        double negligible = Check.ACCURACY
                * terms.stream().skip(1).mapToDouble(Matrix::norm).reduce(0, Math::max);
        int count = 1
                + IntStream.range(0, terms.size())
                        .filter(j -> terms.get(j).norm() > negligible)
                        .max()
                        .orElse(0);
        var strong = new ImpulseResponse(terms.subList(0, count));
        var dual = new ImpulseResponse(
                strong.terms.stream().map(Matrix::transposed).toList());
        return new Lanczos(
                        strong.hankelOperator(progress),
                        dual.hankelOperator(progress),
                        terms.get(0).columns() * count,
                        LANCZOS_STEPS / 3)
                .value();
    }

    /** Multiplies by the Hankel matrix, as a convolution. A signal has all times of one channel, then of the next. */
    private UnaryOperator<Matrix> hankelOperator(Progress progress) {
        int count = terms.size();
        int length = 4 * Integer.highestOneBit(count);
        int outputs = terms.get(0).rows();
        List<Matrix> spectra = spectra(length, progress);
        return past -> {
            progress.checkCancelled();
            List<Matrix> inputs = Parallel.map(
                    past.rows() / count, j -> Fourier.transform(past.rowRange(j * count, (j + 1) * count), length, 1));
            return Matrix.above(Parallel.map(outputs, i -> {
                Matrix sum = Matrix.zeros(length, 2);
                for (int j = 0; j < inputs.size(); j++) {
                    Matrix g = spectra.get(i + j * outputs);
                    Matrix u = inputs.get(j);
                    sum = sum.plus(Matrix.of(
                            length,
                            2,
                            (f, part) ->
                                    g.get(f, 0) * u.get(f, part) + (2 * part - 1) * g.get(f, 1) * u.get(f, 1 - part)));
                }
                return Fourier.transform(sum, length, 1).rowRange(1, count + 1).scaled(1.0 / length);
            }));
        };
    }

    /** Returns the response of each entry, column after column, at that many angles round the circle. */
    private List<Matrix> spectra(int length, Progress progress) {
        int entries = terms.get(0).data().length;
        Memory.require(
                4.0 * length * entries,
                "The response of this long a delay",
                "Choose fewer channels with --inputs and --outputs.");
        return Parallel.map(entries, entry -> {
            progress.checkCancelled();
            return Fourier.transform(
                    Matrix.of(
                            terms.size(),
                            2,
                            (j, part) -> part == 0 ? terms.get(j).data()[entry] : 0),
                    length,
                    -1);
        });
    }

    private Matrix part(List<Matrix> spectra, int f, int part) {
        int outputs = terms.get(0).rows();
        return Matrix.of(
                outputs,
                terms.get(0).columns(),
                (i, j) -> spectra.get(i + j * outputs).get(f, part));
    }

    private static Matrix times(Matrix real, Matrix imaginary, Matrix u) {
        return real.times(u).plus(imaginary.times(u).times(Matrix.ofRows(new double[] {0, 1}, new double[] {-1, 0})));
    }
}

package org.perimor.core.transform.internal.pencil;

import java.util.Arrays;
import java.util.Locale;
import org.perimor.core.Note;
import org.perimor.core.linalg.internal.Matrix;

/**
 * Which singular values count as zero. All values are relative to the size of their matrix.
 *
 * @param kept the smallest value that counts, or infinity if none does
 * @param dropped the largest value that counts as zero, or 0 if there is none
 * @param isClose whether another tolerance nearby would give another rank
 */
record RankDecision(int rank, double kept, double dropped, double threshold, boolean isClose) {
    private static final double MARGIN = 100;
    private static final double CLEAR_GAP = 1000;

    /**
     * Decides a rank. Where earlier steps have magnified the rounding errors, the threshold follows them, up to a
     * hundred times the tolerance.
     *
     * @param noise an estimate of the rounding errors in the values
     */
    static RankDecision of(double[] values, double tolerance, double noise) {
        double threshold = Math.max(tolerance, Math.min(noise, MARGIN * tolerance));
        int rank =
                (int) Arrays.stream(values).filter(value -> value > threshold).count();
        double kept = rank > 0 ? values[rank - 1] : Double.POSITIVE_INFINITY;
        double dropped = rank < values.length ? values[rank] : 0;
        boolean isClose = kept < Math.max(MARGIN * tolerance, CLEAR_GAP * dropped)
                || dropped > Math.max(noise, Math.max(1e-14, values.length * Matrix.EPSILON));
        return new RankDecision(rank, kept, dropped, threshold, isClose);
    }

    Note warning(String matrix, int k) {
        return Note.warning("The rank of " + matrix + " at step " + k + " is too close to call: " + gap()
                + ". Check the finite orders, and set --rank-tolerance if they are wrong.");
    }

    private String gap() {
        if (dropped == 0) {
            return String.format(
                    Locale.ROOT,
                    "the singular value %.1e was kept, with a gap of only %.2g to the tolerance %.1e",
                    kept,
                    kept / threshold,
                    threshold);
        }
        double above = Math.min(kept, 1);
        return String.format(
                Locale.ROOT,
                "the singular value %.1e was taken as zero at the tolerance %.1e, with a gap of %.2g to %.1e",
                dropped,
                threshold,
                above / dropped,
                above);
    }
}

package org.perimor.core.linalg.internal.schur;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;

/**
 * A Schur form with chosen multipliers moved to the front, by swaps of neighbouring blocks.
 *
 * <p>With {@code A11_k X_k - X_{k+1} A22_k = -A12_k}, the columns of {@code [X_k; I]} span the second block's subspace,
 * and rotations turn them to the front. A swap is first tried on a copy. If it is inaccurate, the block in the way
 * counts as chosen too. Cost: {@code O(K n)} a swap. Source: Granat and Kågström (2006).
 *
 * @param leading how many diagonal places the chosen multipliers now fill
 * @param draggedAlong how many of those were not chosen, but could not be passed
 */
public record Reordering(SchurForm form, int leading, int draggedAlong) {
    private static final double TOLERANCE = 200 * Matrix.EPSILON;

    /** Takes a form whose last factor holds the 2-by-2 blocks, and the choice by diagonal place. */
    public static Reordering of(SchurForm form, IntPredicate chosen, Progress progress) {
        int size = form.multipliers().size();
        Cycle cycle = cycleOf(form);
        var blocks = new ArrayList<Integer>();
        int leading = 0;
        int draggedAlong = 0;
        boolean moved = false;
        for (int at = 0; at < size; at += form.blockSize(at)) {
            progress.checkCancelled();
            progress.report("Ordering the multipliers", (double) at / size);
            int width = form.blockSize(at);
            blocks.add(width);
            if (chosen.test(at) || chosen.test(at + width - 1)) {
                moved |= at > leading;
                int grown = moveUp(cycle, blocks, blocks.size() - 1, at, leading);
                draggedAlong += grown - leading - width;
                leading = grown;
            }
        }
        return new Reordering(moved ? restored(form, cycle, blocks, progress) : form, leading, draggedAlong);
    }

    private static Cycle cycleOf(SchurForm form) {
        int size = form.multipliers().size();
        return new Cycle(
                form.factors().stream()
                        .map(factor -> factor.block(0, size, 0, size))
                        .toList(),
                new boolean[form.period()],
                form.bases().stream()
                        .map(basis -> Matrix.identity(basis.rows()))
                        .toList());
    }

    /** Moves a block from its place to the end of the leading ones, and returns their new end. */
    private static int moveUp(Cycle cycle, List<Integer> blocks, int block, int place, int leading) {
        int target = leading;
        int at = place;
        for (int moving = block; at > target; ) {
            int above = blocks.get(moving - 1);
            if (swap(cycle, at - above, above, blocks.get(moving))) {
                Collections.swap(blocks, moving - 1, moving);
                moving--;
                at -= above;
            } else {
                target = moveUp(cycle, blocks, moving - 1, at - above, target);
            }
        }
        return target + widthAt(blocks, target);
    }

    private static int widthAt(List<Integer> blocks, int place) {
        int block = 0;
        for (int at = 0; at < place; block++) {
            at += blocks.get(block);
        }
        return blocks.get(block);
    }

    private static boolean swap(Cycle cycle, int first, int upper, int lower) {
        int end = first + upper + lower;
        List<Matrix> pairs = IntStream.range(0, cycle.period())
                .mapToObj(k -> cycle.factor(k).block(first, end, first, end))
                .toList();
        List<Matrix> solutions = new PeriodicSylvester(pairs, at -> lower, upper)
                .solve(
                        pairs.stream()
                                .map(pair -> pair.block(0, upper, 0, upper))
                                .toList(),
                        pairs.stream()
                                .map(pair -> pair.block(0, upper, upper, upper + lower)
                                        .scaled(-1))
                                .toList());
        if (!solutions.stream().allMatch(Matrix::isFinite)) {
            return false;
        }
        List<List<Rotation>> rotations =
                solutions.stream().map(Reordering::turningToFront).toList();
        if (!IntStream.range(0, pairs.size())
                .allMatch(k ->
                        isAccurate(pairs.get(k), rotations.get(k), rotations.get((k + 1) % pairs.size()), lower))) {
            return false;
        }
        for (int k = 0; k < cycle.period(); k++) {
            List<Rotation> inPlace = rotations.get(k).stream()
                    .map(rotation -> new Rotation(first + rotation.index(), rotation.c(), rotation.s()))
                    .toList();
            cycle.rotateSpace(k, inPlace, first, end);
        }
        for (int k = 0; k < cycle.period(); k++) {
            for (int j = first; j < first + lower; j++) {
                for (int i = first + lower; i < end; i++) {
                    cycle.factor(k).set(i, j, 0);
                }
            }
        }
        return true;
    }

    /** Returns the rotations that make {@code [x; I]} upper triangular. */
    private static List<Rotation> turningToFront(Matrix x) {
        var span = new Columns(x.above(Matrix.identity(x.columns())));
        var rotations = new ArrayList<Rotation>();
        for (int j = 0; j < x.columns(); j++) {
            for (int i = x.rows() + j - 1; i >= j; i--) {
                rotations.add(span.clearBelow(i, j, x.columns()));
            }
        }
        return rotations;
    }

    private static boolean isAccurate(Matrix pair, List<Rotation> ofColumns, List<Rotation> ofRows, int lower) {
        var trial = new Columns(pair);
        trial.rotateColumns(ofColumns, 0, pair.rows());
        trial.rotateRows(ofRows, 0, pair.rows());
        // The cycle's factors are scaled to entries near 1.
        return trial.block(lower, pair.rows(), 0, lower).norm() <= TOLERANCE * Math.max(1, pair.norm());
    }

    /** Swaps leave the 2-by-2 blocks full in every factor, and may have turned a nearly real pair real. */
    private static SchurForm restored(SchurForm form, Cycle cycle, List<Integer> blocks, Progress progress) {
        int at = 0;
        for (int width : blocks) {
            for (int k = 0; width == 2 && k < cycle.period() - 1; k++) {
                Columns factor = cycle.factor(k);
                cycle.rotateSpace(
                        k + 1, List.of(Rotation.zeroing(at, factor.get(at, at), factor.get(at + 1, at))), at, at + 2);
                factor.set(at + 1, at, 0);
            }
            at += width;
        }
        SchurForm turned = SchurForm.finish(form.factors(), cycle, progress);
        List<Matrix> bases = Parallel.map(
                form.period(), k -> form.bases().get(k).times(turned.bases().get(k)));
        return new SchurForm(turned.factors(), bases, turned.multipliers());
    }
}

package org.perimor.core.bound.internal.timevarying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.bound.BoundTerm;
import org.perimor.core.bound.Bounds;
import org.perimor.core.bound.internal.TailSum;

/**
 * The error bound of an eventually periodic truncation: a bound for the transient, plus twice the sum of the distinct
 * values that the periodic part drops. A finite horizon has the first part alone.
 *
 * <p>What is left after truncating any states is still balanced. So the truncated values may be shared out among the
 * theorems in any way, and the parts add up. Source: Farhood and Dullerud (2006), Theorems 3 and 7.
 */
public final class TimeVaryingBound {
    /** {@link TailSum} counts values once at most if they are closer than this, so only one row may end on them. */
    private static final double DISTINCT = 1 + 1e-3;

    private final List<double[]> values;
    private final int[] orders;
    private final int transientSteps;

    /** Prepares the bounds of keeping {@code orders[k]} of the generalised Hankel singular values of each step. */
    public TimeVaryingBound(List<double[]> values, int[] orders, int transientSteps) {
        this.values = values;
        this.orders = orders.clone();
        this.transientSteps = transientSteps;
    }

    /** Returns the best bound that is found. Its lower bound is 0, since generalised Gramians prove none. */
    public Bounds best() {
        return withTail(Mix.best(table(true), Progress.NONE));
    }

    /** Returns Theorem 7's bound with the best groups of Theorem 3. */
    public Bounds byGroups() {
        return withTail(Groups.best(table(false)));
    }

    /** Returns Theorem 7's bound with the best intervals of Sandberg and Rantzer. */
    public Bounds byIntervals() {
        return withTail(byIntervals(table(false), Progress.NONE).terms());
    }

    public static Bounds mixed(TruncatedValues table, Progress progress) {
        return sumOf(Mix.best(table, progress));
    }

    public static Bounds byGroups(TruncatedValues table) {
        return sumOf(Groups.best(table));
    }

    public static Bounds byIntervals(TruncatedValues table, Progress progress) {
        var terms = new ArrayList<BoundTerm>();
        for (int row = 0; row < table.states(); row++) {
            progress.report("Best intervals", (double) row / table.states());
            double[] entries = table.row(row);
            int[] columns = IntStream.range(0, entries.length)
                    .filter(k -> entries[k] > 0)
                    .toArray();
            terms.addAll(new RowCover(table, row, columns).terms());
        }
        return sumOf(terms);
    }

    /** A row follows one state through time, since its values change less than those of the n-th truncated state. */
    private TruncatedValues table(boolean runsIntoTail) {
        int[] cut = IntStream.range(0, transientSteps)
                .filter(k -> orders[k] < values.get(k).length)
                .toArray();
        int first = Arrays.stream(cut).map(k -> orders[k]).min().orElse(0);
        int end = Arrays.stream(cut).map(k -> values.get(k).length).max().orElse(0);
        var rows = new double[end - first][transientSteps];
        for (int k : cut) {
            for (int state = orders[k]; state < values.get(k).length; state++) {
                rows[state - first][k] = values.get(k)[state];
            }
        }
        var endings = new double[rows.length];
        if (runsIntoTail && transientSteps < values.size()) {
            Arrays.setAll(endings, row -> ending(first + row));
        }
        return new TruncatedValues(rows, 0, endings);
    }

    private double ending(int state) {
        double[] periodic = values.get(transientSteps);
        int order = orders[transientSteps];
        if (state < order || state >= periodic.length) {
            return 0;
        }
        return state == order || periodic[state - 1] > DISTINCT * periodic[state] ? periodic[state] : 0;
    }

    private Bounds withTail(List<BoundTerm> transientTerms) {
        var terms = new ArrayList<>(transientTerms);
        List<Integer> cut = IntStream.range(transientSteps, values.size())
                .filter(k -> orders[k] < values.get(k).length)
                .boxed()
                .toList();
        if (!cut.isEmpty()) {
            Bounds tail = TailSum.of(
                    values.subList(transientSteps, values.size()),
                    Arrays.copyOfRange(orders, transientSteps, values.size()));
            terms.add(new BoundTerm(BoundTerm.Kind.TAIL, cut, 0, tail.upper()));
        }
        return sumOf(terms);
    }

    private static Bounds sumOf(List<BoundTerm> terms) {
        String source = terms.stream()
                .map(BoundTerm::kind)
                .distinct()
                .map(TimeVaryingBound::describe)
                .collect(Collectors.joining(", plus "));
        double sum = terms.stream().mapToDouble(BoundTerm::value).sum();
        return new Bounds(0, sum, false, terms.isEmpty() ? "nothing is truncated" : source, terms);
    }

    private static String describe(BoundTerm.Kind kind) {
        return switch (kind) {
            case GROUP -> "Farhood and Dullerud's groups";
            case INTERVAL -> "Sandberg and Rantzer's intervals";
            case SQUARES -> "the root of the sum of squares over a group of steps";
            case TAIL -> "twice the sum of the periodic part's truncated values";
        };
    }
}

package org.perimor.core.transform.internal;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.model.Signal;

/** The inputs or the outputs that an option picks. */
public final class ChannelChoice {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:\\s*[-:]\\s*(\\d{1,9}))?");
    private static final int MOST_LISTED = 12;

    /** Counted from 0, or null for all. */
    private final int @Nullable [] indices;

    private ChannelChoice(int @Nullable [] indices) {
        this.indices = indices;
    }

    /** Reads a choice among signals, of which each step has its count. */
    public static ChannelChoice of(Option<String> option, Options options, List<Signal> signals, int[] counts) {
        var parser = new Parser(option, signals.stream().map(Signal::name).toList(), counts);
        return new ChannelChoice(options.find(option).map(parser::indices).orElse(null));
    }

    public List<Signal> signals(List<Signal> all) {
        return indices == null || all.isEmpty()
                ? all
                : Arrays.stream(indices).mapToObj(all::get).toList();
    }

    public Operator columns(Operator matrix) {
        int[] kept = indices;
        if (kept == null) {
            return matrix;
        }
        return matrix instanceof SparseMatrix sparse
                ? sparse.times(selector(kept, matrix.columns()))
                : Matrix.of(matrix.rows(), kept.length, (i, j) -> matrix.get(i, kept[j]));
    }

    public Operator rows(Operator matrix) {
        int[] kept = indices;
        if (kept == null) {
            return matrix;
        }
        return matrix instanceof SparseMatrix sparse
                ? selector(kept, matrix.rows()).transposed().times(sparse)
                : Matrix.of(kept.length, matrix.columns(), (i, j) -> matrix.get(kept[i], j));
    }

    /** Returns those columns of an identity matrix. */
    private static SparseMatrix selector(int[] kept, int size) {
        var selector = new DMatrixSparseCSC(size, kept.length, kept.length);
        for (int j = 0; j < kept.length; j++) {
            selector.nz_rows[j] = kept[j];
            selector.nz_values[j] = 1;
            selector.col_idx[j + 1] = j + 1;
        }
        selector.nz_length = kept.length;
        return SparseMatrix.wrap(selector);
    }

    private record Parser(Option<String> option, List<String> names, int[] counts) {
        int[] indices(String text) {
            List<String> terms = List.of(text.split(",", -1));
            var chosen = new LinkedHashSet<Integer>();
            int first = 0;
            while (first < terms.size()) {
                int end = endOfName(terms, first);
                String term = String.join(",", terms.subList(first, end)).strip();
                chosen.addAll(term.isEmpty() ? List.of() : resolve(term));
                first = end;
            }
            if (chosen.isEmpty()) {
                throw refusal("names nothing. Give numbers or names, with commas between them.");
            }
            return chosen.stream().mapToInt(index -> index).toArray();
        }

        /** A name may hold commas itself, and then spans several terms. */
        private int endOfName(List<String> terms, int first) {
            int end = terms.size();
            while (end > first + 1) {
                String joined = String.join(",", terms.subList(first, end)).strip();
                if (names.stream().anyMatch(joined::equalsIgnoreCase)) {
                    break;
                }
                end--;
            }
            return end;
        }

        private List<Integer> resolve(String term) {
            Matcher range = RANGE.matcher(term);
            if (range.matches()) {
                int first = Integer.parseInt(range.group(1));
                return range(first, range.group(2) == null ? first : Integer.parseInt(range.group(2)));
            }
            if (names.stream().allMatch(String::isEmpty)) {
                throw refusal("has '" + term + "', but the model's " + option.name() + " have no names. Give numbers"
                        + " from 1 to " + fewest() + ".");
            }
            boolean isPattern = (term.contains("*") || term.contains("?")) && !names.contains(term);
            List<Integer> found = isPattern ? where(glob(term)) : byName(term);
            if (found.isEmpty()) {
                throw refusal("has '" + term + "', which fits none of the " + option.name() + ". Choose from "
                        + listed(where(name -> true)) + ".");
            }
            if (found.size() > 1 && !isPattern) {
                throw refusal("has '" + term + "', which fits " + listed(found) + ". Give a whole name, a number, or *"
                        + term + "* for all of them.");
            }
            return found;
        }

        private List<Integer> range(int first, int last) {
            int fewest = fewest();
            if (Math.min(first, last) < 1 || Math.max(first, last) > fewest) {
                int step = Arrays.stream(counts).boxed().toList().indexOf(fewest);
                if (fewest == 0) {
                    throw refusal(
                            "chooses among those that every step has, and step " + step + " has none. Leave it out.");
                }
                throw refusal("counts from 1, and step " + step + " has " + fewest + " " + option.name()
                        + ". Give numbers from 1 to " + fewest + ", not " + (first < 1 || first > fewest ? first : last)
                        + ".");
            }
            int direction = last < first ? -1 : 1;
            return IntStream.rangeClosed(0, Math.abs(last - first))
                    .mapToObj(offset -> first - 1 + direction * offset)
                    .toList();
        }

        /** Returns the names that fit by the strictest rule that any fits. */
        private List<Integer> byName(String term) {
            return Stream.<Predicate<String>>of(
                            term::equals, term::equalsIgnoreCase, glob(term), glob("*" + term + "*"))
                    .map(this::where)
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .orElse(List.of());
        }

        private static Predicate<String> glob(String pattern) {
            String regex = pattern.replaceAll("\\*+", "*")
                    .codePoints()
                    .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                    .collect(Collectors.joining());
            return Pattern.compile("(?ius)(.* )?" + regex).asMatchPredicate();
        }

        private List<Integer> where(Predicate<String> fits) {
            return IntStream.range(0, names.size())
                    .filter(index -> fits.test(names.get(index)))
                    .boxed()
                    .toList();
        }

        private String listed(List<Integer> indices) {
            String start = indices.stream()
                    .limit(MOST_LISTED)
                    .map(index -> (index + 1) + " '" + names.get(index) + "'")
                    .collect(Collectors.joining(", "));
            return indices.size() > MOST_LISTED ? start + " and " + (indices.size() - MOST_LISTED) + " more" : start;
        }

        private int fewest() {
            return Arrays.stream(counts).min().orElse(0);
        }

        private RefusalException refusal(String predicate) {
            return new RefusalException(Kind.ARGUMENT, "%s %s", option, predicate);
        }
    }
}

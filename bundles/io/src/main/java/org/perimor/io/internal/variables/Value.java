package org.perimor.io.internal.variables;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.RefusalException;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;

/** The content of a variable. Containers give their items on demand, so that only what the model needs is loaded. */
public sealed interface Value {
    /** An array of real numbers, whose entries are counted with the first index running fastest. */
    record Numbers(List<Integer> shape, IntToDoubleFunction entry, boolean isLogical) implements Value {
        public Numbers(List<Integer> shape, IntToDoubleFunction entry) {
            this(shape, entry, false);
        }

        /** Returns these numbers, marked as 0 for false and 1 for true if the file says that they are. */
        public Numbers logicalIf(boolean areTruths) {
            return new Numbers(shape, entry, areTruths);
        }

        public static Numbers scalar(double value) {
            return new Numbers(List.of(1, 1), index -> value);
        }

        public static Numbers row(double[] values) {
            return new Numbers(List.of(1, values.length), index -> values[index]);
        }

        public int count() {
            return Limits.count(shape);
        }

        public double[] toArray() {
            Limits.requireNumbers(count());
            return IntStream.range(0, count()).mapToDouble(entry).toArray();
        }
    }

    /** A dense or sparse matrix. */
    record Single(DMatrix matrix) implements Value {}

    /** A line of text. */
    record Text(String text) implements Value {}

    /** A cell array, an array of structs, or a list. */
    record Cells(List<Integer> shape, List<Value> items) implements Value {
        public static Cells of(List<Integer> shape, IntFunction<Value> item) {
            int count = Limits.count(shape);
            return new Cells(shape, new AbstractList<>() {
                @Override
                public Value get(int index) {
                    return item.apply(index);
                }

                @Override
                public int size() {
                    return count;
                }
            });
        }

        public static Cells row(int count, IntFunction<Value> item) {
            return of(List.of(1, count), item);
        }

        public static Cells ofTexts(List<String> texts) {
            return row(texts.size(), index -> new Text(texts.get(index)));
        }

        /** Returns whether the items lie along one dimension. */
        public boolean isList() {
            return items.isEmpty() || shape.stream().filter(size -> size > 1).count() <= 1;
        }
    }

    /** A struct, an object, or all the variables of a file. */
    record Struct(Map<String, Supplier<Value>> fields) implements Value {
        public Optional<Value> field(String name) {
            return Optional.ofNullable(fields.get(name)).map(Supplier::get);
        }
    }

    /**
     * Numbers with imaginary parts.
     *
     * @param parts the real and the imaginary ones; or none, for an array that cannot be a list of zeros or poles
     */
    record Complex(List<Numbers> parts) implements Value {
        public Complex() {
            this(List.of());
        }
    }

    /** A model of a class whose layout is not known, such as {@code idss}. */
    record Unconverted(String className) implements Value {
        RefusalException refusal(String name) {
            return FileFaults.badFile(
                    "%s is %s, which Perimor cannot read. In MATLAB, convert it"
                            + " with %1$s = ss(%1$s), and save it again.",
                    FileFaults.excerpt(name), describe());
        }
    }

    /** Something that cannot be part of a model, such as "a function handle". */
    record Other(String description) implements Value {}

    static List<Integer> shape(int... sizes) {
        return Arrays.stream(sizes).boxed().toList();
    }

    /** Returns what this is, for messages. */
    default String describe() {
        if (this instanceof Numbers numbers) {
            return numbers.count() == 1 ? "a number" : "an array of " + describe(numbers.shape());
        } else if (this instanceof Single single) {
            return "a matrix of "
                    + describe(
                            shape(single.matrix().getNumRows(), single.matrix().getNumCols()));
        } else if (this instanceof Cells cells) {
            return "a cell array of " + describe(cells.shape());
        } else if (this instanceof Unconverted object) {
            return "an object of the class " + object.className();
        } else if (this instanceof Other other) {
            return other.description();
        }
        return this instanceof Text ? "text" : this instanceof Struct ? "a struct" : "complex";
    }

    private static String describe(List<Integer> shape) {
        return shape.stream().map(String::valueOf).collect(Collectors.joining(" by "));
    }

    /** Returns the dimensions of an array or a matrix of real numbers. */
    default Optional<List<Integer>> arrayShape() {
        if (this instanceof Single single) {
            return Optional.of(
                    shape(single.matrix().getNumRows(), single.matrix().getNumCols()));
        }
        return this instanceof Numbers numbers ? Optional.of(numbers.shape()) : Optional.empty();
    }

    /** Returns the entries of an array or a dense matrix, and nothing for any other value. */
    default Optional<double[]> numbers() {
        if (this instanceof Numbers numbers) {
            return Optional.of(numbers.toArray());
        }
        return this instanceof Single single && single.matrix() instanceof DMatrixRMaj dense
                ? Optional.of(Arrays.copyOf(dense.data, dense.getNumElements()))
                : Optional.empty();
    }
}

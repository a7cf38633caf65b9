package org.perimor.io.internal.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.Progress;
import org.perimor.io.internal.BinaryNumbers;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Lazy;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.SparseEntries;
import org.perimor.io.internal.variables.Value;

/**
 * A MAT file of version 7.3, which is HDF5, read through jHDF. Only this class uses jHDF, so other files do not wait
 * for it to load. HDF5 lists dimensions in the reverse of MATLAB's order, so the entries lie in the same order.
 */
final class Mat73File {
    /** SLF4J, which jHDF logs to, would otherwise complain on the terminal that nobody listens. */
    private static final String LOGGING_VERBOSITY = "slf4j.internal.verbosity";

    /** A complex array that is longer than this is no list of zeros or poles, and is not loaded. */
    private static final int MOST_ROOTS = 10_000;

    private final HdfFile file;
    private final ObjectStore objects;
    private final Supplier<Map<Long, Node>> referred;
    private final Map<Long, Value> loaded = new HashMap<>();

    private Mat73File(HdfFile file) {
        this.file = file;
        objects = new ObjectStore(() -> value(child((Group) child(file, "#subsystem#"), "MCOS")));
        referred = new Lazy<>(() -> file.getChildren().get("#refs#") instanceof Group group && !group.isLink()
                ? group.getChildren().values().stream()
                        .filter(node -> !node.isLink())
                        .collect(Collectors.toMap(Node::getAddress, node -> node, (first, same) -> first))
                : Map.of());
    }

    static <T> T read(FileChannel channel, Path path, Progress progress, Function<Value.Struct, T> use)
            throws IOException {
        System.getProperties().putIfAbsent(LOGGING_VERBOSITY, "ERROR");
        var metered = new MeteredChannel(channel, progress);
        try (var file = new HdfFile(metered, path.toUri())) {
            var variables = new LinkedHashMap<String, Supplier<Value>>();
            var reader = new Mat73File(file);
            file.getChildren().forEach((name, node) -> {
                if (!name.startsWith("#")) {
                    variables.put(name, () -> reader.value(node));
                }
            });
            return use.apply(new Value.Struct(variables));
        } finally {
            // jHDF wraps what the channel throws.
            progress.checkCancelled();
        }
    }

    /** Links may lead to other files, and MATLAB writes none, so they are never followed. */
    private static Node child(Group group, String name) {
        Node child = group.getChildren().get(name);
        if (child == null || child.isLink()) {
            throw FileFaults.damaged("its part " + name + " is missing");
        }
        return child;
    }

    private Value value(Node node) {
        if (node.isLink()) {
            return new Value.Other("a link");
        }
        Value value = loaded.get(node.getAddress());
        if (value == null) {
            value = node instanceof Group group ? group(group) : dataset((Dataset) node);
            loaded.put(node.getAddress(), value);
        }
        return value;
    }

    private Value group(Group group) {
        Attribute sparseRows = group.getAttribute("MATLAB_sparse");
        if (sparseRows != null) {
            return sparse(group, ((Number) scalar(sparseRows)).longValue());
        }
        List<String> names = List.copyOf(group.getChildren().keySet());
        boolean isArray = !names.isEmpty()
                && child(group, names.get(0)) instanceof Dataset first
                && isReferences(first)
                && className(first).isEmpty();
        if (!isArray) {
            return ControlObjects.structs(
                    className(group), List.of(1, 1), names, (index, field) -> value(child(group, names.get(field))));
        }
        List<Value.Cells> fields = names.stream()
                .map(name -> (Value.Cells) value(child(group, name)))
                .toList();
        return ControlObjects.structs(
                className(group),
                fields.get(0).shape(),
                names,
                (index, field) -> fields.get(field).items().get(index));
    }

    private Value sparse(Group group, long rows) {
        Function<String, Value> part = name -> group.getChildren().containsKey(name)
                ? dataset((Dataset) child(group, name))
                : Value.Numbers.row(new double[0]);
        Value entries = part.apply("data");
        return entries instanceof Value.Complex
                ? entries
                : new Value.Single(SparseEntries.ofColumns(
                        rows,
                        part.apply("jc").numbers().orElseThrow(),
                        part.apply("ir").numbers().orElseThrow(),
                        entries.numbers().orElseThrow()));
    }

    private Value dataset(Dataset dataset) {
        if (dataset.isCompound()) {
            return complex(dataset);
        }
        String className = className(dataset);
        int count = Limits.count(dataset.getDimensionsAsLong());
        Limits.requireStored((double) dataset.getSizeInBytes(), (double) file.size() * Limits.MOST_INFLATION);
        Limits.requireNumbers(1.5 * count);
        var shape = new ArrayList<>(Value.shape(dataset.getDimensions()));
        Collections.reverse(shape);
        Object data = count == 0
                ? new double[0]
                : dataset.isScalar() ? new Object[] {dataset.getData()} : dataset.getDataFlat();
        if (isReferences(dataset)) {
            return Value.Cells.of(shape, index -> value(referred(Array.getLong(data, index))));
        }
        if (data instanceof Object[] items && !Arrays.stream(items).allMatch(Number.class::isInstance)) {
            return new Value.Other("text of a kind that MATLAB does not write");
        }
        Limits.requireStored(count, Array.getLength(data));
        var numbers = new Value.Numbers(shape, entries(data)).logicalIf(className.equals("logical"));
        if (dataset.getAttribute("MATLAB_empty") != null) {
            return empty(
                    className,
                    Arrays.stream(numbers.toArray())
                            .mapToObj(size -> Limits.count((long) size))
                            .toList());
        }
        return className.equals("char")
                ? CharArrays.rows(shape.isEmpty() ? 1 : shape.get(0), CharArrays.ofCodes(numbers.toArray()))
                : className.equals("double") ? numbers : objects.resolve(numbers);
    }

    private static Value complex(Dataset dataset) {
        List<Integer> shape = Value.shape(dataset.getDimensions());
        if (shape.size() != 2
                || !shape.contains(1)
                || Limits.count(shape) > MOST_ROOTS
                || !(dataset.getDataFlat() instanceof Map<?, ?> parts)) {
            return new Value.Complex();
        }
        List<Value.Numbers> both = Stream.of("real", "imag")
                .<Object>map(parts::get)
                .filter(Objects::nonNull)
                .map(part -> new Value.Numbers(shape, entries(part)))
                .toList();
        return new Value.Complex(both.size() == 2 ? both : List.of());
    }

    /** An empty array is stored as its dimensions. */
    private static Value empty(String className, List<Integer> shape) {
        Limits.requireStored(Limits.count(shape), 0);
        return switch (className) {
            case "char" -> new Value.Text("");
            case "cell", "struct" -> new Value.Cells(shape, List.of());
            default -> new Value.Numbers(shape, index -> 0);
        };
    }

    private static IntToDoubleFunction entries(Object data) {
        if (data instanceof double[] doubles) {
            return index -> doubles[index];
        }
        if (data instanceof BigInteger[] words) {
            ByteBuffer bytes = ByteBuffer.allocate(Limits.count(words.length, Long.BYTES));
            Arrays.stream(words).forEach(word -> bytes.putLong(word.longValue()));
            return new BinaryNumbers(bytes, BinaryNumbers.NumberType.UINT64);
        }
        return index -> ((Number) Array.get(data, index)).doubleValue();
    }

    private Node referred(long address) {
        Node node = referred.get().get(address);
        if (node == null) {
            throw FileFaults.damaged("a cell refers to something outside #refs#");
        }
        return node;
    }

    private static boolean isReferences(Dataset dataset) {
        return dataset.getDataType() instanceof Reference;
    }

    private static String className(Node node) {
        Attribute name = node.getAttribute("MATLAB_class");
        return name == null ? "" : String.valueOf(scalar(name));
    }

    private static Object scalar(Attribute attribute) {
        Object data = attribute.getData();
        return data.getClass().isArray() ? Array.get(data, 0) : data;
    }
}

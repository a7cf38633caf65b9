package org.perimor.io.internal.matlab;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.SparseEntries;
import org.perimor.io.internal.text.TextFile;
import org.perimor.io.internal.variables.Value;
import org.perimor.io.internal.variables.Value.Cells;
import org.perimor.io.internal.variables.Value.Numbers;

/** Parses Octave's text format, in which lines such as {@code # rows: 2} describe the numbers that follow. */
final class OctaveText {
    private static final Pattern KEYWORD = Pattern.compile("[#%] ?(\\w++): ?(.*)");
    private static final Pattern COMPLEX = Pattern.compile("\\(([^(),]++),([^(),]++)\\)");

    private final TextFile file;
    private final long fileBytes;
    private int depth;

    private record Variable(String name, Value value) {}

    OctaveText(TextFile file, long fileBytes) {
        this.file = file;
        this.fileBytes = fileBytes;
    }

    Value.Struct variables() throws IOException {
        var variables = new LinkedHashMap<String, Supplier<Value>>();
        while (skipToName()) {
            Variable variable = variable();
            variables.put(variable.name(), variable::value);
        }
        return new Value.Struct(variables);
    }

    private boolean skipToName() throws IOException {
        while (file.skipBlankLines() && !isNext("name")) {
            file.next();
        }
        return file.hasNext();
    }

    private boolean isNext(String keyword) throws IOException {
        file.skipBlankLines();
        Matcher line = KEYWORD.matcher(TextFile.trim(file.peek()));
        return line.matches() && line.group(1).equals(keyword);
    }

    private String keyword(String keyword) throws IOException {
        Matcher line = KEYWORD.matcher(file.nextFilled());
        if (!line.matches() || !line.group(1).equals(keyword)) {
            throw file.fault("there should be '# " + keyword + ":'");
        }
        return line.group(2).strip();
    }

    private int count(String keyword) throws IOException {
        return file.count(keyword(keyword));
    }

    private Variable variable() throws IOException {
        Limits.requireNesting(++depth);
        String name = keyword("name");
        Value value = value(keyword("type").replaceFirst("^global ", "").replaceFirst("^(float|bool|u?int\\d+) ", ""));
        depth--;
        return new Variable(name, value);
    }

    private Value value(String type) throws IOException {
        return switch (type) {
            case "scalar" -> Numbers.scalar(numbers(1)[0]);
            case "bool" -> Numbers.scalar(numbers(1)[0]).logicalIf(true);
            case "matrix", "null_matrix" -> matrix();
            case "complex scalar" -> complex(List.of(1, 1));
            case "complex matrix" -> complex(shape());
            case "diagonal matrix" -> diagonal();
            case "permutation matrix" -> permutation();
            case "sparse matrix", "sparse bool matrix" -> sparse();
            case "range", "double_range" -> range();
            case "string", "sq_string", "null_string", "null_sq_string" -> text();
            case "cell" -> cell();
            case "scalar struct" -> scalarStruct();
            case "struct" -> structs("", shape());
            case "class" -> structs(keyword("classname"), List.of(1, 1));
            default -> skipped(type);
        };
    }

    private List<Integer> shape() throws IOException {
        if (!isNext("ndims")) {
            return List.of(count("rows"), count("columns"));
        }
        return Arrays.stream(numbers(count("ndims")))
                .mapToObj(size -> Limits.count((long) size))
                .toList();
    }

    private double[] numbers(int count) throws IOException {
        Limits.requireStored(count, (double) fileBytes);
        Limits.requireNumbers(count);
        var numbers = new double[count];
        int filled = 0;
        while (filled < count) {
            for (String word : TextFile.words(file.nextFilled())) {
                if (filled == count) {
                    throw file.fault("there are more numbers than the size of the variable allows");
                }
                numbers[filled++] = file.number(word);
            }
        }
        return numbers;
    }

    /** A matrix with rows and columns is written by rows, and one with ndims by columns. */
    private Value matrix() throws IOException {
        boolean isByColumns = isNext("ndims");
        List<Integer> shape = shape();
        double[] entries = numbers(Limits.count(shape));
        return new Numbers(
                shape,
                isByColumns ? i -> entries[i] : i -> entries[i % shape.get(0) * shape.get(1) + i / shape.get(0)]);
    }

    /** Keeps the entries of a vector, which may be zeros or poles. */
    private Value complex(List<Integer> shape) throws IOException {
        if (shape.size() != 2 || !shape.contains(1)) {
            return skipped("complex matrix");
        }
        DoubleStream.Builder real = DoubleStream.builder();
        DoubleStream.Builder imaginary = DoubleStream.builder();
        while (file.skipBlankLines() && TextFile.trim(file.peek()).startsWith("(")) {
            for (Matcher entry = COMPLEX.matcher(file.next()); entry.find(); ) {
                real.add(file.number(entry.group(1)));
                imaginary.add(file.number(entry.group(2)));
            }
        }
        Numbers reals = Numbers.row(real.build().toArray());
        return reals.count() == Limits.count(shape)
                ? new Value.Complex(List.of(reals, Numbers.row(imaginary.build().toArray())))
                : new Value.Complex();
    }

    private Value diagonal() throws IOException {
        int rows = count("rows");
        int columns = count("columns");
        double[] entries = numbers(Math.min(rows, columns));
        return new Numbers(List.of(rows, columns), i -> i % rows == i / rows ? entries[i % rows] : 0);
    }

    private Value permutation() throws IOException {
        int size = count("size");
        boolean isByColumns = keyword("orient").equals("c");
        double[] ones = numbers(size);
        return new Numbers(
                List.of(size, size),
                i -> (isByColumns ? ones[i / size] == i % size + 1 : ones[i % size] == i / size + 1) ? 1 : 0);
    }

    private Value sparse() throws IOException {
        int nonzeros = count("nnz");
        var entries = new SparseEntries(count("rows"), count("columns"));
        for (int i = 0; i < nonzeros; i++) {
            double[] entry = numbers(3);
            entries.add((long) entry[0] - 1, (long) entry[1] - 1, entry[2]);
        }
        return new Value.Single(entries.matrix());
    }

    private Value range() throws IOException {
        file.nextFilled();
        double[] range = numbers(3);
        double steps = Math.floor((range[1] - range[0]) / range[2] * (1 + 3 * Math.ulp(1.0)));
        return steps < Integer.MAX_VALUE / 2.0
                ? new Numbers(List.of(1, (int) Math.max(0, steps + 1)), i -> range[0] + i * range[2])
                : new Value.Other("an endless range");
    }

    private Value text() throws IOException {
        if (!isNext("elements")) {
            return skipped("text array");
        }
        var rows = new ArrayList<String>();
        for (int left = count("elements"); left > 0; left--) {
            int bytes = count("length");
            var row = new StringBuilder(file.next());
            // The length counts bytes, of which a character has one or more.
            int taken = row.toString().getBytes(StandardCharsets.UTF_8).length;
            while (taken < bytes) {
                String more = file.next();
                row.append('\n').append(more);
                taken += 1 + more.getBytes(StandardCharsets.UTF_8).length;
            }
            rows.add(row.toString());
        }
        return rows.size() > 1
                ? Cells.ofTexts(rows.stream().map(String::stripTrailing).toList())
                : new Value.Text(String.join("", rows));
    }

    private Value cell() throws IOException {
        List<Integer> shape = shape();
        return new Cells(
                shape,
                variables(Limits.count(shape)).stream().map(Variable::value).toList());
    }

    private List<Variable> variables(int count) throws IOException {
        var variables = new ArrayList<Variable>();
        while (variables.size() < count) {
            variables.add(variable());
        }
        return variables;
    }

    private Value scalarStruct() throws IOException {
        shape();
        var fields = new LinkedHashMap<String, Supplier<Value>>();
        variables(count("length")).forEach(field -> fields.put(field.name(), field::value));
        return new Value.Struct(fields);
    }

    /** Each field is a cell array with an item for each struct. */
    private Value structs(String className, List<Integer> shape) throws IOException {
        List<Variable> fields = variables(count("length"));
        return ControlObjects.structs(
                className,
                shape,
                fields.stream().map(Variable::name).toList(),
                (index, field) -> ((Cells) fields.get(field).value()).items().get(index));
    }

    /** Passes over a value, and over the variables that a function has captured. */
    private Value skipped(String type) throws IOException {
        while (file.skipBlankLines() && !isNext("name")) {
            if (type.equals("function handle") && isNext("length")) {
                variables(count("length"));
                break;
            }
            file.next();
        }
        return type.contains("complex") ? new Value.Complex() : new Value.Other("a " + FileFaults.excerpt(type));
    }
}

package org.perimor.io.internal.numpy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.perimor.core.Option;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.Reading;
import org.perimor.io.Writing;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.variables.ModelAssembly;
import org.perimor.io.internal.variables.Role;
import org.perimor.io.internal.variables.StepAxis;
import org.perimor.io.internal.variables.StoredVariables;
import org.perimor.io.internal.variables.Value;

/** The {@code .npz} files of {@code numpy.savez}. Pickled objects in them are never loaded. */
public final class NpzFormat implements Format {
    /** The variable by which a file says where its steps are: 0 for the first axis, 2 or -1 for the last. */
    static final String AXIS_VARIABLE = "stepAxis";

    /** Says where the steps of an array are. */
    public static final Option<String> STEP_AXIS = Option.choice(
                    "step-axis",
                    "The axis of the arrays in .npz and .npy files along which the steps lie.",
                    "auto",
                    "first",
                    "last")
            .labelled("Step axis", "", Option.Group.READING);

    @Override
    public String id() {
        return "npz";
    }

    @Override
    public String label() {
        return "NumPy archive";
    }

    @Override
    public List<String> endings() {
        return List.of("npz");
    }

    @Override
    public List<Option<?>> options() {
        return List.of(STEP_AXIS);
    }

    @Override
    public boolean recognises(Path path, byte[] start) {
        String text = new String(start, StandardCharsets.ISO_8859_1);
        return text.startsWith("PK\3\4") && text.contains(".npy");
    }

    @Override
    public Model read(Reading reading) throws IOException {
        return withArrays(reading.path(), variables -> {
            if (SparseArrays.isMatrix(variables)) {
                throw FileFaults.badFile(
                        "The file holds one sparse matrix, not a model. Give the folder that holds A, B and C.");
            }
            return ModelAssembly.read(variables, axis(variables, reading), reading);
        });
    }

    private static <T> T withArrays(Path path, Function<Value.Struct, T> use) throws IOException {
        try (var zip = new ZipFile(path.toFile())) {
            return use.apply(NpzVariables.of(zip, Files.size(path)));
        } catch (ZipException e) {
            throw FileFaults.damaged("it is no whole ZIP archive").causedBy(e);
        }
    }

    /** Returns whether a file with this start is an {@code .npy} file. */
    public static boolean isArray(byte[] start) {
        return new String(start, StandardCharsets.ISO_8859_1).startsWith(NpyArray.MARK);
    }

    /** Returns the array of an {@code .npy} file. */
    public static Value array(Path path) throws IOException {
        Limits.requireMemory((double) Files.size(path));
        return NpyArray.parse(Files.readAllBytes(path));
    }

    /** Returns the sparse matrix that an archive is, or else what is chosen among its arrays. */
    public static Value content(Path path, Function<Value.Struct, Value> choice) throws IOException {
        return withArrays(
                path, arrays -> SparseArrays.isMatrix(arrays) ? SparseArrays.matrix("", arrays) : choice.apply(arrays));
    }

    /** Returns the names of an archive's arrays, and none if it is one sparse matrix. */
    public static List<String> names(Path path) throws IOException {
        return withArrays(
                path,
                arrays -> SparseArrays.isMatrix(arrays)
                        ? List.of()
                        : List.copyOf(arrays.fields().keySet()));
    }

    /** Returns where the steps of NumPy's arrays are, as the option, the variables or the sizes say. */
    public static StepAxis axis(Value.Struct variables, Reading reading) {
        String given = reading.options().get(STEP_AXIS);
        if (!given.equals("auto")) {
            return StepAxis.valueOf(given.toUpperCase(Locale.ROOT));
        }
        double[] stated = variables.field(AXIS_VARIABLE).flatMap(Value::numbers).orElse(new double[0]);
        if (stated.length == 1) {
            return stated[0] == 0 ? StepAxis.FIRST : StepAxis.LAST;
        }
        Map<Role, List<Integer>> shapes = ModelAssembly.shapes(variables, reading);
        int first = misfits(shapes, StepAxis.FIRST);
        int last = misfits(shapes, StepAxis.LAST);
        boolean matters = shapes.values().stream()
                .anyMatch(shape -> shape.size() == 3
                        && shape.stream().filter(size -> size > 1).count() > 0);
        if (matters && first == 0 && last == 0) {
            throw FileFaults.badFile(
                    "The arrays make a model with the steps along their first axis, and another with them along the"
                            + " last. Give --step-axis first or --step-axis last.");
        }
        return first <= last ? StepAxis.FIRST : StepAxis.LAST;
    }

    /** Counts the sizes that disagree with an earlier one of the same meaning. */
    private static int misfits(Map<Role, List<Integer>> shapes, StepAxis axis) {
        var sizes = new HashMap<Character, Set<Integer>>();
        shapes.forEach((role, shape) -> {
            String page =
                    switch (role) {
                        case B -> "nm";
                        case C -> "pn";
                        case D -> "pm";
                        default -> "nn";
                    };
            String meanings = shape.size() == 2 ? page : axis == StepAxis.FIRST ? "L" + page : page + "L";
            for (int i = 0; i < shape.size(); i++) {
                sizes.computeIfAbsent(meanings.charAt(i), meaning -> new HashSet<>())
                        .add(shape.get(i));
            }
        });
        return sizes.values().stream()
                .mapToInt(different -> different.size() - 1)
                .sum();
    }

    @Override
    public boolean canWrite() {
        return true;
    }

    @Override
    public void write(Writing writing) throws IOException {
        NpzOutput.write(StoredVariables.of(writing), writing.path());
    }
}

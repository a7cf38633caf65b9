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
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.perimor.core.Option;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.Reading;
import org.perimor.io.Writing;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.variables.ModelAssembly;
import org.perimor.io.internal.variables.Role;
import org.perimor.io.internal.variables.StepAxis;
import org.perimor.io.internal.variables.StoredVariables;
import org.perimor.io.internal.variables.Value;

/** The {@code .npz} files of {@code numpy.savez}. Pickled objects in them are never loaded. */
public final class NpzFormat implements Format {
    /** The variable by which a file says where its steps are: 0 for the first axis, 2 or -1 for the last. */
    static final String AXIS_VARIABLE = "stepAxis";

    private static final Option<String> STEP_AXIS = Option.choice(
                    "step-axis",
                    "The axis of the arrays in an .npz file along which the steps lie.",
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
        try (var zip = new ZipFile(reading.path().toFile())) {
            Value.Struct variables = NpzVariables.of(zip, Files.size(reading.path()));
            return ModelAssembly.read(variables, axis(variables, reading), reading);
        } catch (ZipException e) {
            throw FileFaults.damaged("it is no whole ZIP archive").causedBy(e);
        }
    }

    private static StepAxis axis(Value.Struct variables, Reading reading) {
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

package org.perimor.io.internal.matlab;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.perimor.io.internal.variables.Role;
import org.perimor.io.internal.variables.Value;
import org.perimor.io.internal.variables.Value.Cells;
import org.perimor.io.internal.variables.Value.Struct;

/** Gives the {@code ss}, {@code tf} and {@code zpk} objects of MATLAB and Octave the fields of a plain struct. */
final class ControlObjects {
    private static final Map<String, Role> PRIVATE_NAMES = Map.of(
            "InputName_", Role.INPUT_NAMES,
            "InputUnit_", Role.INPUT_UNITS,
            "OutputName_", Role.OUTPUT_NAMES,
            "OutputUnit_", Role.OUTPUT_UNITS,
            "inname", Role.INPUT_NAMES,
            "outname", Role.OUTPUT_NAMES,
            "stname", Role.STATE_NAMES,
            "tsam", Role.STEP_TIME,
            "TimeUnit_", Role.TIME_UNIT);

    /** Models that MATLAB's ss() converts. Their parameters lie in layouts of their own. */
    private static final Pattern CONVERTIBLE = Pattern.compile("id(ss|tf|poly|proc|grey)|pid(std)?2?|genss|uss");

    private ControlObjects() {}

    /** Gives the value of a field, by its number, for a struct of an array. */
    @FunctionalInterface
    interface Fields {
        Value get(int index, int field);
    }

    /** Returns a struct or an object, or a list of them. */
    static Value structs(String className, List<Integer> shape, List<String> names, Fields values) {
        Cells all = Cells.of(shape, index -> {
            var fields = new LinkedHashMap<String, Supplier<Value>>();
            IntStream.range(0, names.size())
                    .forEach(field -> fields.put(names.get(field), () -> values.get(index, field)));
            return unwrap(className, new Struct(fields));
        });
        return all.items().size() == 1 ? all.items().get(0) : all;
    }

    static Value unwrap(String className, Struct object) {
        if (CONVERTIBLE.matcher(className).matches()) {
            return new Value.Unconverted(className);
        }
        if (className.equals("tfpoly")) {
            return object.field("poly").orElse(object);
        }
        if (!className.matches("ss|tf|zpk")) {
            return object;
        }
        Value inner = object.field("Data_").or(() -> object.field("lti")).orElse(object);
        return inner instanceof Cells array
                ? Cells.of(array.shape(), index -> merged(object, array.items().get(index)))
                : merged(object, inner);
    }

    private static Struct merged(Struct object, Value inner) {
        var fields = new LinkedHashMap<>(object.fields());
        if (inner instanceof Struct data) {
            fields.putAll(data.fields());
        }
        PRIVATE_NAMES.forEach((name, role) -> {
            Supplier<Value> value = fields.remove(name);
            if (value != null) {
                fields.put(role.variable(), value);
            }
        });
        if (fields.containsKey("lti")) {
            fields.computeIfPresent(Role.STEP_TIME.variable(), (name, step) -> () -> withoutStaticMark(step.get()));
        }
        return new Struct(fields);
    }

    /** Octave marks a plain gain, which is the same in either time, with a step of -2. */
    private static Value withoutStaticMark(Value step) {
        return step.numbers().filter(time -> time.length == 1 && time[0] == -2).isPresent()
                ? Value.Numbers.scalar(0)
                : step;
    }
}

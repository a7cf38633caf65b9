package org.perimor.io.internal.matlab;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.io.internal.variables.Role;
import org.perimor.io.internal.variables.Value;
import org.perimor.io.internal.variables.Value.Cells;
import org.perimor.io.internal.variables.Value.Struct;

/** Gives the {@code ss} objects of MATLAB and of Octave's control package the fields of a plain struct. */
final class ControlObjects {
    private static final Map<String, Role> PRIVATE_NAMES = Map.of(
            "InputName_", Role.INPUT_NAMES,
            "InputUnit_", Role.INPUT_UNITS,
            "OutputName_", Role.OUTPUT_NAMES,
            "OutputUnit_", Role.OUTPUT_UNITS,
            "inname", Role.INPUT_NAMES,
            "outname", Role.OUTPUT_NAMES,
            "stname", Role.STATE_NAMES,
            "tsam", Role.STEP_TIME);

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
        if (!className.equals("ss")) {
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
        var merged = new Struct(fields);
        fields.computeIfPresent("a", (name, a) -> () -> {
            requireNoDelay(merged);
            return a.get();
        });
        return merged;
    }

    private static void requireNoDelay(Struct object) {
        Stream<Value> delays = object.field("Delay").orElse(null) instanceof Struct delay
                ? delay.fields().values().stream().map(Supplier::get)
                : Stream.of("InputDelay", "OutputDelay", "ioDelay").flatMap(name -> object.field(name).stream());
        if (delays.flatMap(value -> value.numbers().stream())
                .flatMapToDouble(Arrays::stream)
                .anyMatch(t -> t != 0)) {
            throw new RefusalException(
                    Kind.MODEL,
                    "The ss object has delays, which its matrices leave out. Turn them into states with absorbDelay"
                            + " or pade, and save it again.");
        }
    }
}

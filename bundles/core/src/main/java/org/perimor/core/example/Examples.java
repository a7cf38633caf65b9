package org.perimor.core.example;

import java.util.List;
import java.util.stream.Collectors;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.example.internal.ContinuousPlate;
import org.perimor.core.example.internal.DiagonalExample;
import org.perimor.core.example.internal.DriveTrain;
import org.perimor.core.example.internal.FourMassExample;
import org.perimor.core.example.internal.LauncherExample;
import org.perimor.core.example.internal.MultirateLoop;
import org.perimor.core.example.internal.Plate;
import org.perimor.core.example.internal.RandomExample;
import org.perimor.core.example.internal.RotorExample;
import org.perimor.core.example.internal.SwitchedCircuitExample;
import org.perimor.core.model.Model;

/** The generated examples. */
public final class Examples {
    private static final List<Example> ALL = List.of(
            // One to a line, the one for newcomers first.
            RotorExample.EXAMPLE,
            SwitchedCircuitExample.EXAMPLE,
            RandomExample.EXAMPLE,
            Plate.EXAMPLE,
            ContinuousPlate.EXAMPLE,
            DiagonalExample.EXAMPLE,
            FourMassExample.EXAMPLE,
            LauncherExample.EXAMPLE,
            DriveTrain.EXAMPLE,
            MultirateLoop.EXAMPLE);

    private Examples() {}

    /** Returns every example, with the one to start with first. */
    public static List<Example> all() {
        return ALL;
    }

    /** Builds an example from its name, which a colon and a size may follow, as in {@code plate:300}. */
    public static Model build(String nameAndSize) {
        String[] parts = nameAndSize.split(":", 2);
        Example example = ALL.stream()
                .filter(candidate -> candidate.name().equals(parts[0]))
                .findFirst()
                .orElseThrow(() -> new RefusalException(
                        Kind.ARGUMENT,
                        "There is no example '%s'. Choose one of %s.",
                        parts[0],
                        ALL.stream().map(Example::name).collect(Collectors.joining(", "))));
        int size = parts.length == 1 ? example.defaultSize().orElse(0) : size(example, parts[1]);
        return example.build(size).toBuilder()
                .addHistory("Generated as the example " + nameAndSize + ".")
                .build();
    }

    private static int size(Example example, String text) {
        if (example.defaultSize().isEmpty()) {
            throw new RefusalException(
                    Kind.ARGUMENT, "The example %s has one size alone. Leave out ':%s'.", example.name(), text);
        }
        if (!text.matches("[1-9]\\d{0,6}")) {
            throw new RefusalException(
                    Kind.ARGUMENT, "The size of an example is a whole number from 1 to 9999999, not '%s'.", text);
        }
        return Integer.parseInt(text);
    }
}

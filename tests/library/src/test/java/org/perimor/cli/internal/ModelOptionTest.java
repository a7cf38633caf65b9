package org.perimor.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.testing.Run;

/** An option that holds a model, as a method may declare one. */
class ModelOptionTest {
    private static final Option<Model> PLANT = Option.model("plant", "The plant.");

    @TempDir
    Path folder;

    private Options given = Options.NONE;

    @BeforeEach
    void writePlant() {
        assertEquals(0, Run.of("example plate:3 -o @plant.mat", folder).status());
    }

    @Test
    void theModelIsRead() {
        run("example:rotor:3 --plant @plant.mat");
        assertEquals(9, given.get(PLANT).orders()[0]);
        assertEquals(Run.words("--plant @plant.mat", folder), given.arguments());
    }

    @Test
    void itsFileIsNotReplaced() {
        var refusal =
                assertThrows(RefusalException.class, () -> run("example:rotor:3 --plant @plant.mat -o @plant.mat"));
        assertTrue(refusal.getMessage().contains("is an input"), refusal.getMessage());
    }

    private void run(String line) {
        var command = new Probe();
        new Invocation(Arguments.parse(command, Run.words(line, folder)), Progress.NONE).run(command);
    }

    private final class Probe implements Command {
        @Override
        public String name() {
            return "probe";
        }

        @Override
        public String summary() {
            return "Keeps its options.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(PLANT, Arguments.OUT, Arguments.OVERWRITE);
        }

        @Override
        public void run(Invocation call, Answer answer) {
            call.modelTarget();
            given = call.arguments().options(List.of(PLANT));
        }
    }
}

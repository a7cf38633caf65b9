package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.perimor.contracts.FormatContract;

/** Perimor's own formats owe what it asks of others. */
class FormatContractsTest {
    private static Format installed(String id) {
        return ModelFiles.installed().formats().stream()
                .filter(format -> format.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static Path copy(String resource, Path target) throws IOException {
        try (InputStream in = FormatContractsTest.class.getResourceAsStream(resource)) {
            Files.copy(in, target);
        }
        return target;
    }

    @Test
    void everyFormatHasASuiteHere() {
        assertEquals(ModelFiles.installed().formats().size(), getClass().getDeclaredClasses().length);
    }

    @Nested
    class Lin extends FormatContract {
        @Override
        protected Format format() {
            return installed("lin");
        }

        @Override
        protected Path example(Path folder) throws IOException {
            return Files.writeString(folder.resolve("turbine.lin"), LinFilesTest.openFast(0, 1));
        }
    }

    @Nested
    class Mat extends FormatContract {
        @Override
        protected Format format() {
            return installed("mat");
        }
    }

    @Nested
    class Perimor extends FormatContract {
        @Override
        protected Format format() {
            return installed("perimor");
        }
    }

    @Nested
    class Npz extends FormatContract {
        @Override
        protected Format format() {
            return installed("npz");
        }
    }

    @Nested
    class OctaveText extends FormatContract {
        @Override
        protected Format format() {
            return installed("octave-text");
        }

        @Override
        protected Path example(Path folder) throws IOException {
            return copy("octave-text.mat", folder.resolve("model.mat"));
        }
    }

    @Nested
    class MatrixMarket extends FormatContract {
        @Override
        protected Format format() {
            return installed("mtx");
        }
    }

    @Nested
    class Csv extends FormatContract {
        @Override
        protected Format format() {
            return installed("csv");
        }
    }

    @Nested
    class Arrays extends FormatContract {
        @Override
        protected Format format() {
            return installed("npy");
        }

        @Override
        protected Path example(Path folder) throws IOException {
            return Samples.copy(Samples.resource("npy-folder"), folder.resolve("model"));
        }
    }

    @Nested
    class Diagram extends FormatContract {
        @Override
        protected Format format() {
            return installed("diagram");
        }

        @Override
        protected Path example(Path folder) throws IOException {
            return copy("diagram/multirate-loop.pdiagram", folder.resolve("loop.pdiagram"));
        }
    }
}

package org.perimor.io;

import static org.perimor.io.OctaveFile.matrices;
import static org.perimor.io.Samples.FILES;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.perimor.core.Noted;
import org.perimor.core.model.Model;

/** The ground of tests that save variables, as Octave does, and read them as a model. */
abstract class SavedWorkspace {
    /** In continuous time, with poles at -0.5 and -3. */
    static final String PLANT = matrices("A=-0.5 1; 0 -3, B=0; 1, C=1 0");

    static final String SAMPLED = matrices("A=0.9 0.1; 0 0.5, B=0; 1, C=1 0");

    @TempDir
    private Path folder;

    Path folder() {
        return folder;
    }

    Path save(String... variables) throws IOException {
        return OctaveFile.write(folder, variables);
    }

    Noted<Model> load(String... variables) throws IOException {
        return FILES.read(save(variables));
    }
}

package org.perimor.tests.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.Reading;

/** Stands for a third party's format. Its files hold the pole of a lag. */
public final class LagFormat implements Format {
    @Override
    public String id() {
        return "lag";
    }

    @Override
    public String label() {
        return "Lag";
    }

    @Override
    public List<String> endings() {
        return List.of("lag");
    }

    @Override
    public boolean recognises(Path path, byte[] start) {
        return false;
    }

    @Override
    public Model read(Reading reading) throws IOException {
        var pole = new DMatrixRMaj(1, 1, true, Double.parseDouble(Files.readString(reading.path())));
        var one = new DMatrixRMaj(1, 1, true, 1);
        return Model.builder().addStep(pole, one, one, null).build();
    }
}

package org.perimor.io.internal.json;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.Reading;
import org.perimor.io.Writing;
import org.perimor.io.internal.text.TextFile;
import org.perimor.io.internal.variables.ModelAssembly;
import org.perimor.io.internal.variables.StatedTiming;

/** The {@code .perimor} file: JSON with a version, which holds all that a model has. */
public final class PerimorFormat implements Format {
    static final String ID = "perimor";

    /** Raised only by a change that earlier releases would misread. They skip keys that they do not know. */
    static final int VERSION = 1;

    private static final Pattern MARK = Pattern.compile("\"format\"\\s*:\\s*\"" + ID + "\"");

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String label() {
        return "Perimor model";
    }

    @Override
    public List<String> endings() {
        return List.of(ID);
    }

    @Override
    public boolean recognises(Path path, byte[] start) {
        String text = TextFile.decode(start).stripLeading();
        return text.startsWith("{") && MARK.matcher(text).find();
    }

    @Override
    public Model read(Reading reading) throws IOException {
        ModelAssembly.warnOfUnusedMap(reading);
        Model model = PerimorInput.read(reading.path(), reading);
        return StatedTiming.of(model.timing()).applyTo(model, reading);
    }

    @Override
    public boolean canWrite() {
        return true;
    }

    @Override
    public void write(Writing writing) throws IOException {
        PerimorOutput.write(writing);
    }
}

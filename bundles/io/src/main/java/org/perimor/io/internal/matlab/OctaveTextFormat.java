package org.perimor.io.internal.matlab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.perimor.core.Note;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.Reading;
import org.perimor.io.internal.text.TextFile;
import org.perimor.io.internal.variables.ModelAssembly;
import org.perimor.io.internal.variables.Value;

/** What Octave's {@code save} writes by default, whatever the file is called. */
public final class OctaveTextFormat implements Format {
    private static final Pattern START = Pattern.compile("(?m)^[#%] (?:Created by Octave|name: .*\\s*[#%] type: )");

    @Override
    public String id() {
        return "octave-text";
    }

    @Override
    public String label() {
        return "Octave text file";
    }

    @Override
    public List<String> endings() {
        return List.of("mat");
    }

    @Override
    public boolean recognises(Path path, byte[] start) {
        return isStart(start);
    }

    static boolean isStart(byte[] start) {
        return START.matcher(TextFile.decode(start)).find();
    }

    @Override
    public Model read(Reading reading) throws IOException {
        return ModelAssembly.readWorkspace(variables(reading.path(), reading), reading);
    }

    static Value.Struct variables(Path path, Reading reading) throws IOException {
        try (var file = new TextFile(path, reading.progress())) {
            Value.Struct variables = new OctaveText(file, Files.size(path)).variables();
            if (file.endedWithinLine()) {
                reading.note(Note.warning("The file stops within line " + file.lineNumber()
                        + ", which Octave's files never do. It may be cut short; check its last number."));
            }
            return variables;
        }
    }
}

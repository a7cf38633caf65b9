package org.perimor.io.diagram;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.model.Model;
import org.perimor.io.Format;
import org.perimor.io.ModelFiles;
import org.perimor.io.Reading;

/** Reads a diagram's file as the model that it describes. */
public final class DiagramFormat implements Format {
    private static final Pattern MARK = Pattern.compile("\"format\"\\s*:\\s*\"" + DiagramText.FORMAT + "\"");

    @Override
    public String id() {
        return "diagram";
    }

    @Override
    public String label() {
        return "Block diagram";
    }

    @Override
    public List<String> endings() {
        return List.of(DiagramText.ENDING);
    }

    @Override
    public boolean recognises(Path path, byte[] start) {
        return MARK.matcher(new String(start, StandardCharsets.ISO_8859_1).replace("\0", ""))
                .find();
    }

    @Override
    public Model read(Reading reading) throws IOException {
        Diagram diagram;
        try (InputStream in = Files.newInputStream(reading.path())) {
            diagram = DiagramText.read(in);
        }
        for (Option<?> option : ModelFiles.OPTIONS) {
            if (reading.options().has(option)) {
                reading.note(Note.warning(option + " was ignored: in a diagram, each block has its own read options."));
            }
        }
        Path folder = Objects.requireNonNull(reading.path().toRealPath().getParent());
        Noted<Model> model = new DiagramModel(
                        diagram, source -> source.load(folder, reading.files(), reading.progress()))
                .build(reading.progress());
        model.notes().forEach(reading::note);
        return model.value();
    }
}

package org.perimor.ui.internal.reduction;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.io.reduction.OptionTexts;
import org.perimor.io.reduction.ReductionFile;
import org.perimor.ui.internal.Preferences;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.parts.ModelSource;

/** All that the reduction editor saves: the model, the chosen settings and the candidates. */
record Study(ModelSource source, ReductionSettings settings, List<Candidate> candidates) {
    /** Returns the study with which a model is first shown. */
    static Study of(ModelSource source) {
        return new Study(
                source, new ReductionSettings(Optional.empty(), Options.NONE, Preferences.target()), List.of());
    }

    /** Reads a reduction file, or refuses it by name. */
    static Study read(Path path) {
        ReductionFile file = ReductionFile.read(path);
        try {
            return new Study(
                    new FileSource(file.model(), file.reading().parse(Formats.readingOptions())),
                    ReductionSettings.of(file.settings()),
                    file.candidates().stream()
                            .map(kept -> new Candidate(kept.name(), ReductionSettings.of(kept.settings())))
                            .toList());
        } catch (RefusalException e) {
            throw e.in(path.toString());
        }
    }

    /** Returns whether a file can name the model. */
    boolean canBeSaved() {
        return source instanceof FileSource;
    }

    /** Returns the text of a reduction file in that place. */
    String textFor(Path path) {
        var files = (FileSource) source;
        return new ReductionFile(
                        files.paths(),
                        OptionTexts.of(files.options(), Formats.readingOptions()),
                        settings.stored(),
                        candidates.stream()
                                .map(kept -> new ReductionFile.Candidate(
                                        kept.name(), kept.settings().stored()))
                                .toList())
                .textFor(path);
    }

    Study with(ModelSource other) {
        return new Study(other, settings, candidates);
    }

    Study with(ReductionSettings other) {
        return new Study(source, other, candidates);
    }
}

package org.perimor.diagram.internal.document;

import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.io.diagram.Diagram;
import org.perimor.io.diagram.DiagramText;
import org.perimor.io.diagram.ModelReference;
import org.perimor.workbench.Extensions;

/** Keeps the models of a diagram's blocks, so that an edit does not read large files again. Any thread may use it. */
final class ModelCache {
    private final Map<Key, Noted<Model>> models = new ConcurrentHashMap<>();

    private record Key(ModelReference reference, Path folder, long modified, long length) {}

    Noted<Model> load(ModelReference reference, Path folder, Progress progress) {
        Optional<File> file = reference.file(folder).map(Path::toFile);
        if (file.filter(ModelCache::standsForMore).isPresent()) {
            return reference.load(folder, Extensions.files(), progress);
        }
        var key = new Key(
                reference,
                folder,
                file.map(File::lastModified).orElse(0L),
                file.map(File::length).orElse(0L));
        Noted<Model> model = models.get(key);
        if (model == null) {
            model = reference.load(folder, Extensions.files(), progress);
            models.keySet().removeIf(old -> old.reference().equals(reference));
            models.put(key, model);
        }
        return model;
    }

    /** Frees the models that a diagram no longer names. */
    void keepFor(Diagram diagram) {
        Set<ModelReference> named = DiagramSource.references(diagram).collect(Collectors.toSet());
        models.keySet().removeIf(key -> !named.contains(key.reference()));
    }

    /** Returns whether the model in a file may change while the file does not. */
    static boolean standsForMore(File file) {
        return file.isDirectory() || file.getName().toLowerCase(Locale.ROOT).endsWith("." + DiagramText.ENDING);
    }
}

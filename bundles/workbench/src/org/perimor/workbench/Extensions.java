package org.perimor.workbench;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.io.Format;
import org.perimor.io.ModelFiles;

/** The methods and formats that bundles contribute, Perimor's own first. They are created once, on first use. */
public final class Extensions {
    private static final Contributions<ReductionMethod> METHODS =
            new Contributions<>("method", ReductionMethod.class, Extensions::checkedId);
    private static final Contributions<Format> FORMATS =
            new Contributions<>("format", Format.class, Extensions::checkedId);

    private Extensions() {}

    /** Returns the methods. */
    public static List<ReductionMethod> methods() {
        return METHODS.instances();
    }

    /** Returns the formats. */
    public static List<Format> formats() {
        return FORMATS.instances();
    }

    /** Returns a reader and writer of models in all these formats. */
    public static ModelFiles files() {
        return ModelFiles.of(formats());
    }

    /** Returns a sentence on each faulty contribution, which names its class and its bundle. */
    public static List<String> problems() {
        return Stream.concat(METHODS.problems().stream(), FORMATS.problems().stream())
                .toList();
    }

    /** Asks a method all that a wizard will ask, so that it fails here if at all. */
    private static String checkedId(ReductionMethod method) {
        Objects.requireNonNull(method.label(), "it has no label");
        Objects.requireNonNull(method.description(), "it has no description");
        method.options().forEach(Objects::requireNonNull);
        method.takesOrders();
        method.isSparse();
        return Objects.requireNonNull(method.id(), "it has no id");
    }

    private static String checkedId(Format format) {
        Objects.requireNonNull(format.label(), "it has no label");
        format.endings().forEach(Objects::requireNonNull);
        format.options().forEach(Objects::requireNonNull);
        format.canWrite();
        format.joinsFiles();
        return Objects.requireNonNull(format.id(), "it has no id");
    }
}

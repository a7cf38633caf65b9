package org.perimor.io.internal.variables;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.perimor.core.Note;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.io.internal.FileFaults;

/** The unit in which a file counts time, by the names of MATLAB's property {@code TimeUnit}. */
record TimeUnit(String name, double seconds) {
    private static final double DAY = 86_400;

    private static final Map<String, Double> SECONDS = Map.of(
            "nanoseconds?|ns", 1e-9,
            "microseconds?|[uµμ]s", 1e-6,
            "milliseconds?|ms(ec)?", 1e-3,
            "seconds?|secs?|s|", 1.0,
            "minutes?|mins?", 60.0,
            "hours?|hrs?|h", 3600.0,
            "days?|d", DAY,
            "weeks?", 7 * DAY,
            "months?", 365.25 / 12 * DAY,
            "years?", 365.25 * DAY);

    static TimeUnit of(ModelVariables variables, Consumer<Note> notes) {
        String name = joined(
                variables.isMapped(Role.TIME_UNIT)
                                || variables
                                        .home()
                                        .scope()
                                        .spelling(Role.TIME_UNIT)
                                        .isPresent()
                        ? variables.texts(Role.TIME_UNIT)
                        : spelledOtherwise(variables, notes));
        return named(name)
                .orElseThrow(() -> FileFaults.badFile(
                        "TimeUnit is '%s'. Make it one unit, such as seconds or minutes, or leave it out with --map"
                                + " TimeUnit=.",
                        FileFaults.excerpt(name)));
    }

    /** A time_unit in the model's struct is the model's. At the top of a file it may label a plot. */
    private static List<String> spelledOtherwise(ModelVariables variables, Consumer<Note> notes) {
        Holder home = variables.home();
        List<String> own =
                spelling(home.scope()).map(name -> texts(home.scope(), name)).orElse(List.of());
        if (!home.isTop() && !own.isEmpty()) {
            return own;
        }
        List<String> stated = variables.texts(Role.TIME_UNIT);
        spelling(variables.file())
                .filter(name -> stated.isEmpty())
                .filter(name -> named(joined(texts(variables.file(), name)))
                        .filter(unit -> unit.seconds == 1)
                        .isEmpty())
                .ifPresent(
                        name -> notes.accept(Note.warning(name + " was left out, and the time was read in seconds. If"
                                + " it is the model's unit, give " + Mapping.option("TimeUnit=" + name)
                                + "; --map TimeUnit= confirms that it is not.")));
        return stated;
    }

    private static Optional<String> spelling(Scope scope) {
        return scope.struct().fields().keySet().stream()
                .filter(Role::meansTimeUnit)
                .findFirst();
    }

    private static List<String> texts(Scope scope, String name) {
        return ModelVariables.texts(scope.readable(name).stream().toList());
    }

    private static String joined(List<String> texts) {
        return texts.stream().map(String::strip).distinct().collect(Collectors.joining(", "));
    }

    private static Optional<TimeUnit> named(String name) {
        return SECONDS.entrySet().stream()
                .filter(unit -> name.toLowerCase(Locale.ROOT).matches(unit.getKey()))
                .map(unit -> new TimeUnit(name, unit.getValue()))
                .findFirst();
    }

    /** Converts the derivatives of a model whose timing is in seconds already. */
    Model converted(Model model, Consumer<Note> notes) {
        if (seconds == 1) {
            return model;
        }
        String sentence = "Converted the time from " + name + " to seconds.";
        notes.accept(Note.notice("The model counts time in " + name + ", and was converted to seconds."));
        ModelBuilder builder = model.toBuilder().addHistory(sentence);
        for (int k = 0; k < model.steps() && model.timing().isContinuous(); k++) {
            builder.setStep(
                    k,
                    perSecond(model.a(k)),
                    perSecond(model.b(k)),
                    model.c(k),
                    model.d(k),
                    model.e(k).orElse(null));
        }
        return builder.build();
    }

    private DMatrix perSecond(DMatrix copy) {
        if (copy instanceof DMatrixSparseCSC sparse) {
            CommonOps_DSCC.divide(sparse, seconds, sparse);
        } else {
            CommonOps_DDRM.divide((DMatrixRMaj) copy, seconds);
        }
        return copy;
    }
}

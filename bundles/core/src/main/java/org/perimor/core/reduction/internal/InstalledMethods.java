package org.perimor.core.reduction.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.perimor.core.Noted;
import org.perimor.core.Progress;
import org.perimor.core.internal.Work;
import org.perimor.core.reduction.ReductionMethod;

/** Finds the methods on the class path. A faulty one becomes a warning, and the others still work. */
public final class InstalledMethods {
    public static final Noted<List<ReductionMethod>> ALL = find();

    /** A broken list of providers can fail at the same place for ever. */
    private static final int MOST_FAULTS = 100;

    private InstalledMethods() {}

    private static Noted<List<ReductionMethod>> find() {
        var work = new Work(Progress.NONE);
        var methods = new LinkedHashMap<String, ReductionMethod>();
        Iterator<ReductionMethod> providers = ServiceLoader.load(
                        ReductionMethod.class, ReductionMethod.class.getClassLoader())
                .iterator();
        for (int faults = 0; faults < MOST_FAULTS; faults++) {
            try {
                providers.forEachRemaining(method -> add(method, methods, work));
                break;
            } catch (ServiceConfigurationError | LinkageError e) {
                work.warn("A reduction method could not be loaded, and is left out: %s", e);
            }
        }
        return work.result(List.copyOf(methods.values()));
    }

    private static void add(ReductionMethod method, Map<String, ReductionMethod> methods, Work work) {
        String name = method.getClass().getName();
        try {
            Stream.of(method.id(), method.label(), method.description(), List.copyOf(method.options()))
                    .forEach(Objects::requireNonNull);
            if (methods.putIfAbsent(method.id(), method) != null) {
                work.warn("The reduction method %s is left out: another is called %s already.", name, method.id());
            }
        } catch (RuntimeException | LinkageError e) {
            work.warn("The reduction method %s is faulty, and is left out: %s", name, e);
        }
    }
}

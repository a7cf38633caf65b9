package org.perimor.workbench;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.Platform;
import org.osgi.framework.Bundle;

/** What bundles have added to one extension point: the sound instances, and a sentence on each faulty one. */
final class Contributions<T> {
    private static final String OWN_BUNDLE = "org.perimor.workbench";

    private final String noun;
    private final Class<T> type;
    private final Function<T, String> checkedId;
    private final Map<String, T> sound = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();

    /**
     * Creates the instances. Perimor's own come first, so no other bundle can take their ids.
     *
     * @param noun "method" or "format", which in the plural is the extension point
     * @param checkedId gives an instance's id, and throws if its declaration is unusable
     */
    Contributions(String noun, Class<T> type, Function<T, String> checkedId) {
        this.noun = noun;
        this.type = type;
        this.checkedId = checkedId;
        Arrays.stream(Platform.getExtensionRegistry().getConfigurationElementsFor(OWN_BUNDLE, noun + "s"))
                .sorted(Comparator.comparing((IConfigurationElement element) ->
                                !contributor(element).equals(OWN_BUNDLE))
                        .thenComparing(Contributions::contributor))
                .forEach(this::read);
    }

    List<T> instances() {
        return List.copyOf(sound.values());
    }

    List<String> problems() {
        return List.copyOf(problems);
    }

    private void read(IConfigurationElement element) {
        String name = Objects.requireNonNullElse(element.getAttribute("bundle"), contributor(element));
        try {
            Bundle bundle = Objects.requireNonNull(Platform.getBundle(name), "that bundle is not resolved");
            List<String> classes = element.getName().equals("services")
                    ? services(bundle)
                    : List.of(Objects.requireNonNull(element.getAttribute("class"), "it names no class"));
            classes.forEach(className -> create(bundle, className));
        } catch (IOException | RuntimeException e) {
            report("A %s of the bundle %s".formatted(noun, name), e);
        }
    }

    private List<String> services(Bundle bundle) throws IOException {
        String path = "META-INF/services/" + type.getName();
        URL list = Objects.requireNonNull(bundle.getResource(path), "it has no " + path);
        try (InputStream in = list.openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .filter(line -> !line.isEmpty())
                    .toList();
        }
    }

    private void create(Bundle bundle, String className) {
        String subject = "The %s %s of the bundle %s".formatted(noun, className, bundle.getSymbolicName());
        try {
            T instance = type.cast(bundle.loadClass(className).getConstructor().newInstance());
            String id = checkedId.apply(instance);
            if (sound.putIfAbsent(id, instance) != null) {
                report(subject, new IllegalStateException("another has the id " + id));
            }
        } catch (InvocationTargetException e) {
            report(subject, e.getTargetException());
        } catch (ReflectiveOperationException | RuntimeException | LinkageError | AssertionError e) {
            report(subject, e);
        }
    }

    private void report(String subject, Throwable fault) {
        boolean explainsItself = fault instanceof NullPointerException || fault instanceof IllegalStateException;
        Object reason = explainsItself && fault.getMessage() != null ? fault.getMessage() : fault;
        String problem = subject + " was left out: " + reason + ".";
        problems.add(problem);
        Platform.getLog(Contributions.class).warn(problem, fault);
    }

    private static String contributor(IConfigurationElement element) {
        return element.getContributor().getName();
    }
}

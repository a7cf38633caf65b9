package org.perimor.promise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.perimor.io.ModelFiles;
import org.perimor.io.diagram.DiagramText;

/** The two promises to every release: its programs and scripts keep working, and its files open whole. */
@ParameterizedClass
@MethodSource("org.perimor.promise.Release#all")
class PromisesTest {
    private final Release release;

    @TempDir
    Path folder;

    PromisesTest(Release release) {
        this.release = release;
    }

    @Test
    void theExportedApiStays() throws Exception {
        assertKept(new ExportedApi().contract, "api.txt");
    }

    @Test
    void theExtensionPointsAndCommandsOfEclipseStay() throws Exception {
        assertKept(new ExtensionPoints().contract, "eclipse.txt");
    }

    @Test
    void commandsFlagsAndJsonKeysStay() throws Exception {
        var today = new CommandLine(release.lines("runs.txt"), StoredFiles.unpack(release, folder));
        assertKept(today.contract, "commands.txt");
    }

    @Test
    void storedFilesReadAsTheyDid() throws Exception {
        var readings = new ArrayList<String>();
        Release.list(StoredFiles.unpack(release, folder)).forEach(file -> readings.addAll(StoredFiles.reading(file)));
        assertIterableEquals(release.lines("readings.txt"), readings);
    }

    @Test
    void filesAreWrittenAsTheyWere(@TempDir Path today) throws Exception {
        for (Path stored : Release.list(StoredFiles.unpack(release, folder))) {
            String name = stored.getFileName().toString();
            Path written = today.resolve(name);
            if (name.endsWith(StoredFiles.TABLE)) {
                continue;
            } else if (name.endsWith(StoredFiles.DIAGRAM)) {
                try (InputStream in = Files.newInputStream(stored)) {
                    Files.writeString(written, DiagramText.write(DiagramText.read(in)));
                }
            } else {
                Path whole = folder.resolve(name.replaceFirst("\\.\\w+$", ".perimor"));
                StoredFiles.write(ModelFiles.installed().read(whole).value(), written);
            }
            assertEquals(StoredFiles.content(stored), StoredFiles.content(written), name);
        }
    }

    @Test
    void theSampleCompilesAndGivesItsResult() throws Exception {
        List<String> recorded = release.lines("sample-run.txt");
        JsonNode result = Sample.compile(release, folder).run(recorded.get(0)).json();
        assertClose(Double.parseDouble(recorded.get(1)), result.get("error").asDouble(), 1e-5);
        assertEquals("[]", result.get("warnings").toString());
    }

    @Test
    void theSamplePassesItsOwnTests() throws Exception {
        URL[] classes = {Sample.compile(release, folder).classes().toUri().toURL()};
        var listener = new SummaryGeneratingListener();
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (var loader = new URLClassLoader(classes, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(DiscoverySelectors.selectClasspathRoots(Set.of(folder)))
                                    .filters(EngineFilter.includeEngines("junit-jupiter"))
                                    .build(),
                            listener);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
        assertEquals(
                List.of(),
                listener.getSummary().getFailures().stream()
                        .map(failure -> failure.getTestIdentifier().getUniqueId() + ": " + failure.getException())
                        .toList());
        assertTrue(listener.getSummary().getTestsSucceededCount() > 0);
    }

    private void assertKept(Contract today, String file) throws Exception {
        assertFalse(release.lines(file).isEmpty());
        assertEquals("", String.join("\n", today.breaches(release.lines(file))), release.file(file) + " is broken");
    }
}

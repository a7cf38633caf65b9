package org.perimor.tests.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perimor.core.example.Examples;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Target;
import org.perimor.io.ModelFiles;

class UpdateSiteIT {
    private static final Path SITE = Built.path("releng/site/target/repository");
    private static final Path PROBE = Built.path("tests/install/probe/target/org.perimor.tests.probe.jar");
    private static final Path HDF5_FILE = Built.path("tests/library/src/test/resources/org/perimor/io/struct-v7.3.mat");
    private static final String FEATURE = "org.perimor.feature.feature.group";

    @TempDir
    Path folder;

    @Test
    void aCleanEclipseTakesTheFeatureThenTheSampleAndReducesOnOpenBlas() throws Exception {
        Eclipse eclipse = Eclipse.clean(folder);
        Set<String> before = eclipse.bundles();
        assertTrue(before.stream().noneMatch(bundle -> bundle.matches(".*(perimor|gef).*")), before.toString());

        eclipse.install(SITE, FEATURE + ",org.perimor.source.feature.group");
        Properties found = installSampleAndProbe(eclipse);

        assertTrue(eclipse.bundles().containsAll(before), "Nothing of the host's is replaced");
        assertEquals("[]", found.get("unresolved"));
        assertEquals("true", found.get("gef.patched"));
        assertEquals("openblas", found.get("backend"));
        assertEquals("4", found.get("balanced.order"));
        assertEquals("4", found.get("pod.order"));
        double onEjml = Reducer.reduce(Examples.build("rotor:8"), Target.order(4))
                .error()
                .orElseThrow();
        assertEquals(onEjml, Double.parseDouble(found.getProperty("balanced.error")), 1e-5 * onEjml);
        assertEquals("true", found.get("report.drawn"));
        assertEquals(
                ModelFiles.installed().read(HDF5_FILE).value().a(0).get(0, 0),
                Double.parseDouble(found.getProperty("hdf5.a")));
        assertFaultsAreNamed(found.getProperty("problems").lines().toList());
    }

    @Test
    void theFirstReleaseIsUpdatedAndTheExtensionBuiltForItStillWorks() throws Exception {
        ReleasedSite first = ReleasedSite.of("0.1", SITE, folder);
        Eclipse eclipse = Eclipse.clean(folder);
        Set<String> host = eclipse.bundles();
        eclipse.install(first.repository(), FEATURE);
        eclipse.install(eclipse.publish(first.sample()), "org.example.perimor");
        assertTrue(eclipse.bundles().stream().anyMatch(bundle -> bundle.startsWith("org.perimor.ui,0.1.")));

        eclipse.update(SITE, FEATURE);

        assertTrue(eclipse.bundles().containsAll(host), "Nothing of the host's is replaced");
        assertEquals(
                List.of(),
                eclipse.bundles().stream()
                        .filter(bundle -> bundle.matches("org\\.perimor\\..*,0\\.1\\..*"))
                        .toList());
        eclipse.install(eclipse.publish(PROBE), "org.perimor.tests.probe");
        Properties found = eclipse.probe(HDF5_FILE);
        assertEquals("[]", found.get("unresolved"));
        assertEquals("openblas", found.get("backend"));
        assertEquals("4", found.get("pod.order"));
    }

    @Test
    void aNewerGefStaysAndIsNotPatched() throws Exception {
        Eclipse eclipse = Eclipse.clean(folder);
        Path newer = eclipse.publish(asNewer("org.eclipse.gef"), asNewer("org.eclipse.draw2d"));
        eclipse.install(newer, "org.eclipse.gef");
        Set<String> before = eclipse.bundles();

        eclipse.install(SITE, FEATURE);
        Properties found = installSampleAndProbe(eclipse);

        assertTrue(eclipse.bundles().containsAll(before), "Nothing of the host's is replaced");
        assertTrue(eclipse.bundles().stream().noneMatch(bundle -> bundle.contains("gef.compat")));
        assertEquals("3.99.0", found.get("gef"));
        assertEquals("[]", found.get("unresolved"));
    }

    @Test
    void theSiteHoldsOnlyWhatEclipseLacksForEveryPlatform() throws IOException {
        List<String> bundles;
        try (Stream<Path> files = Files.list(SITE.resolve("plugins"))) {
            bundles = files.map(file -> file.getFileName().toString().replaceFirst("_\\d+\\..*", ""))
                    .toList();
        }
        assertEquals(
                List.of("org.eclipse.draw2d", "org.eclipse.gef"),
                bundles.stream()
                        .filter(name -> !name.startsWith("org.perimor."))
                        .sorted()
                        .toList());
        for (String platform :
                List.of("linux.x86_64", "linux.aarch64", "macosx.x86_64", "macosx.aarch64", "win32.x86_64")) {
            assertTrue(bundles.contains("org.perimor.openblas." + platform), platform);
        }
        try (FileSystem feature = FileSystems.newFileSystem(Built.find(SITE, "org.perimor.feature_*.jar"))) {
            assertTrue(Files.exists(feature.getPath("LICENSE")) && Files.exists(feature.getPath("NOTICE")));
        }
    }

    private static Properties installSampleAndProbe(Eclipse eclipse) throws IOException, InterruptedException {
        eclipse.install(eclipse.publish(Built.sample(), PROBE), "org.example.perimor,org.perimor.tests.probe");
        return eclipse.probe(HDF5_FILE);
    }

    private static void assertFaultsAreNamed(List<String> problems) {
        assertEquals(5, problems.size(), problems.toString());
        problems.forEach(problem -> assertTrue(problem.contains("bundle org.perimor.tests.probe"), problem));
        assertTrue(problems.get(0).contains("probe.Missing"), problems.get(0));
        assertTrue(problems.get(1).matches(".*Impostor.*another has the id balanced.*"), problems.get(1));
    }

    /** Stands in for a current GEF Classic, which Maven Central does not have: the old one under a high version. */
    private Path asNewer(String bundle) throws IOException {
        Path copy = Files.copy(Built.find(SITE, bundle + "_*.jar"), folder.resolve(bundle + ".jar"));
        try (FileSystem jar = FileSystems.newFileSystem(copy)) {
            Path manifest = jar.getPath("META-INF/MANIFEST.MF");
            String mainSection = Files.readString(manifest).split("\r?\n\r?\n", -1)[0] + "\r\n";
            Files.writeString(manifest, mainSection.replaceFirst("Bundle-Version: .*", "Bundle-Version: 3.99.0"));
            try (Stream<Path> files = Files.list(manifest.getParent())) {
                for (Path signature : files.filter(file -> file.toString().matches(".*\\.(SF|RSA)"))
                        .toList()) {
                    Files.delete(signature);
                }
            }
        }
        return copy;
    }
}

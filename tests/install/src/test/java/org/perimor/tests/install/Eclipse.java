package org.perimor.tests.install;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** An Eclipse installation in a folder, which the p2 tools of the built application make and change. */
final class Eclipse {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private final Path folder;
    private final Path home;

    private Eclipse(Path folder) {
        this.folder = folder;
        this.home = folder.resolve("eclipse");
    }

    /** Installs an IDE that has nothing of Perimor and no GEF. */
    static Eclipse clean(Path folder) throws IOException, InterruptedException {
        var eclipse = new Eclipse(folder);
        eclipse.install(Built.path("tests/install/platform/target/repository"), "platform");
        return eclipse;
    }

    void install(Path repository, String units) throws IOException, InterruptedException {
        direct("-repository", repository.toUri().toString(), "-installIU", units);
    }

    /** Replaces a unit by the one in a repository, as docs/install.md tells users to. */
    void update(Path repository, String unit) throws IOException, InterruptedException {
        direct("-repository", repository.toUri().toString(), "-uninstallIU", unit, "-installIU", unit);
    }

    private void direct(String... request) throws IOException, InterruptedException {
        runTool(
                "org.eclipse.equinox.p2.director",
                List.of(request),
                List.of("-destination", home.toString(), "-bundlepool", home.toString(), "-profile", "Test"));
    }

    /** Makes a p2 repository of bundles, as docs/extending.md tells authors to. */
    Path publish(Path... bundles) throws IOException, InterruptedException {
        Path source = Files.createTempDirectory(folder, "bundles");
        for (Path bundle : bundles) {
            Files.copy(
                    bundle, Files.createDirectories(source.resolve("plugins")).resolve(bundle.getFileName()));
        }
        Path repository = source.resolve("site");
        String address = repository.toUri().toString();
        runTool(
                "org.eclipse.equinox.p2.publisher.FeaturesAndBundlesPublisher",
                List.of("-source", source.toString(), "-publishArtifacts"),
                List.of("-metadataRepository", address, "-artifactRepository", address));
        return repository;
    }

    /** Returns each installed bundle as "name,version". */
    Set<String> bundles() throws IOException {
        return Files.readAllLines(Built.find(home, "bundles.info")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.replaceFirst("^([^,]+,[^,]+),.*", "$1"))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /**
     * Starts this installation with the probe as its application, has it read a model too, and returns the findings.
     */
    Properties probe(Path model) throws IOException, InterruptedException {
        run(home, "org.perimor.tests.probe.application", List.of(model.toString()));
        var findings = new Properties();
        try (Reader in = Files.newBufferedReader(folder.resolve("probe.properties"))) {
            findings.load(in);
        }
        return findings;
    }

    /** The tools run from the application's archive, so they test that too and leave the build's copy as it is. */
    private void runTool(String application, List<String> source, List<String> destination)
            throws IOException, InterruptedException {
        Path tools = folder.resolve("application");
        if (!Files.exists(tools)) {
            Path archive = Built.find(Built.path("releng/product/target/products"), "perimor-application-*");
            Run.of(Files.createDirectory(tools), Map.of(), List.of("tar", "-xf", archive.toString()))
                    .succeeded();
        }
        var arguments = new ArrayList<>(source);
        arguments.addAll(destination);
        run(tools, application, arguments);
    }

    private void run(Path installation, String application, List<String> arguments)
            throws IOException, InterruptedException {
        Path launcher = Built.find(installation, "org.eclipse.equinox.launcher_*.jar");
        var command = new ArrayList<>(List.of(JAVA, "-Djava.awt.headless=true", "-jar", launcher.toString()));
        command.addAll(
                List.of("-consoleLog", "-data", folder.resolve("workspace").toString()));
        command.addAll(List.of("-application", application));
        command.addAll(arguments);
        Run.of(folder, Map.of(), command).succeeded();
    }
}

package org.perimor.tests.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineArchiveIT {
    private static Path launcher;

    @TempDir
    Path work;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        Path archive = Built.find(Built.path("releng/cli/target"), "perimor-cli-*.tar.gz");
        Path home = Files.createDirectory(folder.resolve("a folder with spaces"));
        Run.of(home, Map.of(), List.of("tar", "-xf", archive.toString())).succeeded();
        launcher = Files.createSymbolicLink(folder.resolve("link"), Built.find(home, "perimor"));
    }

    private Run perimor(Map<String, String> environment, String arguments) throws IOException, InterruptedException {
        var command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(arguments.split(" ")));
        return Run.of(work, environment, command);
    }

    private static JsonNode json(Run run) throws IOException {
        return new ObjectMapper().readTree(run.succeeded().out());
    }

    @Test
    void reducesOnOpenBlasFromAnotherFolder() throws Exception {
        JsonNode result = json(perimor(Map.of(), "reduce example:rotor:8 --order 4 -o small.mat --json"));
        assertEquals("openblas", result.get("backend").asText());
        assertEquals(
                4,
                json(perimor(Map.of(), "info small.mat --json")).at("/orders/0").asInt());
    }

    @Test
    void passesOptionsToJava() throws Exception {
        Map<String, String> environment = Map.of("PERIMOR_OPTS", "-Xmx300m -Dperimor.backend=ejml");
        JsonNode result = json(perimor(environment, "reduce example:rotor:8 --order 4 --json"));
        assertEquals("ejml", result.get("backend").asText());
    }

    @Test
    void takesTheSampleFromAJarOrAFolderDespiteAFaultyPlugin() throws Exception {
        Path plugins = Files.createDirectory(work.resolve("plug ins"));
        Path jar = Files.copy(Built.sample(), plugins.resolve("sample.jar"));
        Path services = Files.createDirectories(work.resolve("faulty/META-INF/services"));
        Files.writeString(services.resolve("org.perimor.core.reduction.ReductionMethod"), "org.example.Missing");

        Run run = perimor(
                Map.of("PERIMOR_PLUGINS", "faulty:" + jar),
                "reduce example:rotor:8 --method pod --dual --order 4 -o small.listing --json");
        assertEquals("pod", json(run).get("method").asText());
        assertTrue(run.err().contains("org.example.Missing"), run.err());
        JsonNode info = json(perimor(Map.of("PERIMOR_PLUGINS", plugins.toString()), "info small.listing --json"));
        assertEquals(4, info.at("/orders/0").asInt());
    }

    @Test
    void servesEveryPlatformAndCreditsEveryLibrary() throws IOException {
        Path home = launcher.toRealPath().getParent().getParent();
        assertTrue(Files.exists(home.resolve("bin/perimor.cmd")));
        for (String platform :
                List.of("linux-x86_64", "linux-arm64", "macosx-x86_64", "macosx-arm64", "windows-x86_64")) {
            Built.find(home, "openblas-*-" + platform + ".jar");
        }
        String notice = Files.readString(home.resolve("NOTICE"));
        try (Stream<Path> files = Files.list(home.resolve("lib"))) {
            List<String> uncredited = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".jar") && !name.startsWith("org.perimor."))
                    .map(name -> name.replaceFirst("-\\d.*", ""))
                    .filter(name -> !notice.contains(name))
                    .toList();
            assertEquals(List.of(), uncredited, "NOTICE names every jar");
        }
    }
}

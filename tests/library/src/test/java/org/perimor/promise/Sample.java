package org.perimor.promise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.perimor.cli.internal.Main;
import org.perimor.testing.Run;

/** The sample extension of a release, with its tests, compiled against today's code. */
record Sample(Path classes) {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    static Sample compile(Release release, Path classes) throws IOException {
        Release.copy(release.file("sample/main/resources"), classes);
        var arguments = new ArrayList<>(
                List.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH, "-d", classes.toString()));
        Release.walk(release.file("sample")).stream()
                .map(Path::toString)
                .filter(name -> name.endsWith(".java"))
                .forEach(arguments::add);
        var errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertEquals(0, status, errors::toString);
        return new Sample(classes);
    }

    /** Runs the command line in a process of its own, with the sample as a plug-in. */
    Run run(String line) throws IOException, InterruptedException {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                CLASS_PATH + File.pathSeparator + classes,
                Main.class.getName()));
        command.addAll(Run.words(line + " --json", classes));
        Path errors = classes.resolve("errors.txt");
        Process process =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.waitFor(), out, Files.readString(errors));
    }
}

package org.perimor.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandardOutputTest {
    private static final String MESSAGE = "Standard output could not be written";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--help",
                "--version",
                "norm --help",
                "example",
                "norm example:rotor:3 --json",
                "simulate example:rotor:3"
            })
    void aFailedWriteIsAFailure(String line) throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        var err = new StringWriter();
        assertEquals(1, new Main(new PrintWriter(closed), new PrintWriter(err), false).run(line.split(" ")));
        assertTrue(err.toString().contains(MESSAGE), err::toString);
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "only Linux has /dev/full")
    void aFullDiskFailsTheProcess() throws Exception {
        Process process = help().redirectOutput(new File("/dev/full")).start();
        assertTrue(new String(process.getErrorStream().readAllBytes(), UTF_8).contains(MESSAGE));
        assertEquals(1, process.waitFor());
    }

    @Test
    @EnabledOnOs(
            value = {OS.LINUX, OS.MAC},
            disabledReason = "a pipe of Windows may have a position")
    void aClosedPipeDoesNot() throws Exception {
        Process process = help().start();
        process.getInputStream().close();
        String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), errors);
    }

    private static ProcessBuilder help() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Main.class.getName(), "--help");
    }
}

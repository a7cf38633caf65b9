package org.perimor.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressLineTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void progressIsShownOnlyOnATerminalAndThenWipedOut(boolean isTerminal) {
        var shown = new StringWriter();
        var seconds = new AtomicInteger();
        try (var line = new ProgressLine(new PrintWriter(shown), isTerminal, () -> seconds.get() * 1_000_000_000L)) {
            line.report("Too early", 0.1);
            seconds.set(3);
            line.report("Working", 0.5);
        }
        assertEquals(isTerminal ? "\r3 s  Working 50%\r\r" + " ".repeat(16) + "\r" : "", shown.toString());
    }
}

package org.perimor.cli.internal;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.perimor.core.Progress;

/** One line on a terminal that says what long work is doing. Short work shows nothing. */
final class ProgressLine implements Progress, AutoCloseable {
    private static final long FIRST_NANOS = 700_000_000;
    private static final long NEXT_NANOS = 100_000_000;

    private final PrintWriter terminal;
    private final boolean isShown;
    private final LongSupplier nanos;
    private final long start;
    private volatile long due;
    private int width;

    ProgressLine(PrintWriter terminal, boolean isShown, LongSupplier nanos) {
        this.terminal = terminal;
        this.isShown = isShown;
        this.nanos = nanos;
        start = nanos.getAsLong();
        due = start + FIRST_NANOS;
    }

    @Override
    public void report(String task, double fraction) {
        if (isShown && nanos.getAsLong() - due > 0) {
            due = nanos.getAsLong() + NEXT_NANOS;
            String share = Double.isNaN(fraction) ? "" : " " + Math.round(100 * fraction) + "%";
            show((due - start) / 1_000_000_000 + " s  " + task + share);
        }
    }

    private synchronized void show(String text) {
        terminal.print("\r" + text + " ".repeat(Math.max(0, width - text.length())) + "\r");
        terminal.flush();
        width = text.length();
    }

    synchronized void clear() {
        if (width > 0) {
            show("");
        }
    }

    @Override
    public void close() {
        clear();
    }
}

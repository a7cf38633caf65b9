package org.perimor.core.internal;

import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/** Refuses work that cannot fit into the heap, before it starts. */
public final class Memory {
    private static final double GIGABYTE = 1L << 30;

    private Memory() {}

    /** Returns whether that many doubles fit into the heap. */
    public static boolean fits(double doubles) {
        return doubles * Double.BYTES <= Runtime.getRuntime().maxMemory();
    }

    /**
     * Refuses unless that many doubles fit into the heap.
     *
     * @param task what needs them, as the subject of a sentence
     * @param advice a sentence on another way to the goal, or nothing
     */
    public static void require(double doubles, String task, String advice) {
        if (!fits(doubles)) {
            double needed = doubles * Double.BYTES / GIGABYTE;
            throw new RefusalException(
                    Kind.LIMIT,
                    "%s needs about %.3g GB of memory, and Java has %.3g GB; -Xmx%.0fg, in PERIMOR_OPTS or among the"
                            + " workbench's -vmargs, raises that.%s",
                    task,
                    needed,
                    Runtime.getRuntime().maxMemory() / GIGABYTE,
                    Math.ceil(1.25 * needed),
                    advice.isEmpty() ? "" : " " + advice);
        }
    }
}

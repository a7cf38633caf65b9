package org.perimor.io.internal;

import java.util.List;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;

/** Refuses sizes that a file states, before anything of that size is allocated. */
public final class Limits {
    /** How deeply cells and structs may be nested. */
    public static final int MOST_NESTING = 64;

    /** Deflate cannot expand its input by more than this. */
    public static final int MOST_INFLATION = 1032;

    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
    private static final double GIGABYTE = 1L << 30;
    private static final String RAISE = "in PERIMOR_OPTS or among the workbench's -vmargs, raises that.";

    private Limits() {}

    /** Returns the number of entries of an array, if one Java array can hold them. */
    public static int count(long... sizes) {
        double count = 1;
        for (long size : sizes) {
            if (size < 0 || size > LONGEST_ARRAY) {
                throw FileFaults.damaged("it states a size of " + size);
            }
            count *= size;
        }
        if (count > LONGEST_ARRAY) {
            throw new RefusalException(
                    Kind.LIMIT,
                    "The file states an array of %.3g entries, and at most %.3g fit into one. Store it as sparse"
                            + " matrices, or as one matrix for each step.",
                    count,
                    (double) LONGEST_ARRAY);
        }
        return (int) count;
    }

    public static int count(List<Integer> shape) {
        return count(shape.stream().mapToLong(size -> size).toArray());
    }

    /** Refuses content that takes more bytes than the file can have. */
    public static void requireStored(double stated, double available) {
        if (stated < 0 || stated > available) {
            throw FileFaults.damaged("it states more data than it holds");
        }
    }

    /** Refuses unless that many bytes fit into the heap. */
    public static void requireMemory(double bytes) {
        double heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new RefusalException(
                    Kind.LIMIT,
                    "Reading it needs at least %.3g GB of memory, and Java has %.3g GB; -Xmx%.0fg, %s",
                    bytes / GIGABYTE,
                    heap / GIGABYTE,
                    Math.ceil(1.5 * bytes / GIGABYTE),
                    RAISE);
        }
    }

    /** Refuses unless that many numbers fit into the heap, with the copy that the model makes of them. */
    public static void requireNumbers(double count) {
        requireMemory(2 * count * Double.BYTES);
    }

    public static void requireSteps(long steps) {
        if (steps > Model.MAX_STEPS) {
            throw new RefusalException(
                    Kind.LIMIT, "The model has %d steps, and at most %d are allowed.", steps, Model.MAX_STEPS);
        }
    }

    public static void requireNesting(int depth) {
        if (depth > MOST_NESTING) {
            throw new RefusalException(
                    Kind.LIMIT,
                    "Its content is nested more than %d deep. Save the model's matrices alone.",
                    MOST_NESTING);
        }
    }

    static RefusalException outOfMemory(String task) {
        return new RefusalException(
                Kind.LIMIT,
                "%s needs more than the %.3g GB of memory that Java has; a larger -Xmx, %s",
                task,
                Runtime.getRuntime().maxMemory() / GIGABYTE,
                RAISE);
    }
}

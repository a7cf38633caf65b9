package org.perimor.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.perimor.core.Option;
import org.perimor.core.model.Model;

/**
 * A way to store a model in files. The command line finds formats by {@link java.util.ServiceLoader}, the workbench by
 * extension point, so an implementation has a public constructor without arguments. It is called from any thread, keeps
 * no state, and is cheap to create.
 *
 * <p>A format refuses bad content with a {@link org.perimor.core.RefusalException}. {@link ModelFiles} puts the file's
 * name in front, and turns any other exception into a refusal too.
 */
public interface Format {
    /** Returns a short name in lower case that never changes, such as {@code mat}. */
    String id();

    /** Returns the name for people, such as "MAT file". */
    String label();

    /** Returns the endings of file names, in lower case and without the dot, the usual one first. */
    List<String> endings();

    /** Returns the options that this format reads beyond {@link ModelFiles#OPTIONS}. */
    default List<Option<?>> options() {
        return List.of();
    }

    /**
     * Returns whether the content is of this format, whatever the name ends in. The ending decides between formats that
     * all say yes, and when none does.
     *
     * @param path a file or a folder
     * @param start the first 4,096 bytes of a file, or all of a shorter one; empty for a folder
     */
    boolean recognises(Path path, byte[] start) throws IOException;

    /** Returns whether several files can be given as one model. */
    default boolean joinsFiles() {
        return false;
    }

    /** Reads a model. */
    Model read(Reading reading) throws IOException;

    /** Returns whether {@link #write} is implemented. */
    default boolean canWrite() {
        return false;
    }

    /** Writes a model by creating a file or a folder at {@link Writing#path()}. */
    default void write(Writing writing) throws IOException {
        throw new UnsupportedOperationException(label() + " cannot be written");
    }
}

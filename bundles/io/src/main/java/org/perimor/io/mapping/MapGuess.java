package org.perimor.io.mapping;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.io.ModelFiles;

/**
 * The variables of a file in which no model was found, and the likely value of {@code --map}.
 *
 * @param candidates in the order of the file
 * @param likely for some of {@code A} to {@code E}, {@code Ts} and {@code periodTime}, in this order, the variables to
 *     join; empty if none fit together
 */
public record MapGuess(List<Candidate> candidates, Map<String, List<Candidate>> likely) {
    /** Returns the guess for a file or a folder, unless it is read, or refused for another reason, without options. */
    public static Optional<MapGuess> of(ModelFiles files, List<Path> paths, Progress progress) {
        try {
            files.read(paths, Options.NONE, progress);
            return Optional.empty();
        } catch (RefusalException e) {
            return in(e);
        }
    }

    /** Returns the guess that came with a refusal to read a file. */
    public static Optional<MapGuess> in(Throwable refusal) {
        for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
            if (cause instanceof Unmapped unmapped) {
                return Optional.of(unmapped.guess);
            }
        }
        return Optional.empty();
    }

    /** Returns the value of {@code --map} for a choice of variables, such as {@link #likely()}. */
    public static String argument(Map<String, List<Candidate>> choice) {
        return choice.entrySet().stream()
                .map(part -> part.getKey() + "="
                        + part.getValue().stream().map(Candidate::name).collect(Collectors.joining("+")))
                .collect(Collectors.joining(","));
    }

    /** Returns a refusal from which {@link #in} gets this guess. */
    public RefusalException attachedTo(RefusalException refusal) {
        return refusal.causedBy(new Unmapped(this));
    }

    private static final class Unmapped extends Exception {
        private static final long serialVersionUID = 1L;

        private final transient MapGuess guess;

        Unmapped(MapGuess guess) {
            super("The variables have other names", null, false, false);
            this.guess = guess;
        }
    }
}

package org.perimor.cli.internal;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.perimor.core.Option;

/**
 * Fits a message to the command that prints it. The core does not know which command runs, so it may advise an option
 * that only another one takes.
 */
record Advice(Command command, List<Command> all) {
    private static final Pattern OPTION = Pattern.compile("(?<![^\\s(])--([a-z][a-z0-9-]*+)");

    /** Returns the message, with a sentence on where to give each option that this command would refuse. */
    String fitted(String message) {
        return message
                + OPTION.matcher(message)
                        .results()
                        .map(option -> option.group(1))
                        .distinct()
                        .filter(name -> !takes(command, name))
                        .flatMap(name -> all.stream()
                                .filter(other -> takes(other, name))
                                .limit(1)
                                .filter(other -> !message.contains(other.name() + " --" + name))
                                .map(other -> " Give --" + name + " to 'perimor " + other.name() + "', not to '"
                                        + command.name() + "'."))
                        .collect(Collectors.joining());
    }

    private static boolean takes(Command command, String name) {
        return command.options().stream().map(Option::name).anyMatch(name::equals);
    }
}

package org.perimor.cli.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.perimor.core.Option;
import org.perimor.report.plot.Digits;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What the command line says about itself. */
final class Help {
    private Help() {}

    static String version() {
        try (InputStream version = Help.class.getResourceAsStream("version.txt")) {
            return "Perimor "
                    + new String(Objects.requireNonNull(version).readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String overview(List<Command> commands) {
        String list = commands.stream()
                .map(command -> String.format("  %-11s %s%n", command.name(), command.summary()))
                .collect(Collectors.joining());
        return String.format(
                "Perimor reduces periodic, time-varying and time-invariant linear models.%n%n"
                        + "Usage: perimor COMMAND MODEL [OPTION]...%n%n%s%n"
                        + "'perimor COMMAND --help' lists the options, and 'perimor --version' gives the version.%n"
                        + "To start: perimor reduce example:rotor -o small.mat%n",
                list);
    }

    static String unknown(String word, List<Command> commands) {
        return String.format(
                "perimor: There is no command '%s'. Start with one of %s.%n",
                word, commands.stream().map(Command::name).collect(Collectors.joining(", ")));
    }

    /** Returns an option's own description, with its choices and its default. */
    static String describe(Option<?> option) {
        String choices = option.choices().isEmpty() ? "" : " One of " + String.join(", ", option.choices()) + ".";
        return option.description()
                + choices
                + option.defaultValue()
                        .filter(value -> !(value instanceof Boolean))
                        .map(value -> " Default: " + (value instanceof Double number ? Digits.of(number) : value) + ".")
                        .orElse("");
    }

    static String explain(ParameterException e) {
        List<String> near = e instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()
                ? unmatched.getSuggestions()
                : List.of();
        return e.getMessage() + "." + (near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?");
    }
}

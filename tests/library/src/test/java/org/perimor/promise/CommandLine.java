package org.perimor.promise;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.perimor.core.linalg.Engine;
import org.perimor.testing.Run;

/** What a script may rely on: the commands and flags in the help, and the status, keys and tables of some runs. */
final class CommandLine {
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+) ");
    private static final Pattern FLAG =
            Pattern.compile("(?m)^  (?:(-\\w), | {4})(--[a-z-]+)( \\S+)?(.*(?:\\R {8,}.*)*)");
    private static final Pattern CHOICES = Pattern.compile("One of ([a-z, -]+)\\.");

    final Contract contract = new Contract();

    private final Path folder;

    /** Makes the runs in their order, in a folder with the release's files. Each goes by its number, from 1. */
    CommandLine(List<String> runs, Path folder) throws IOException {
        this.folder = folder;
        COMMAND.matcher(Run.of("--help", folder).out()).results().forEach(found -> addCommand(found.group(1)));
        Run.of("example --json", folder)
                .json()
                .get("examples")
                .forEach(name -> contract.offer("example", "has " + name.asText()));
        int threads = Engine.threads();
        try {
            for (int i = 0; i < runs.size(); i++) {
                addRun(String.format(Locale.ROOT, "run-%02d", i + 1), runs.get(i));
            }
        } finally {
            Engine.setThreads(threads);
        }
    }

    private void addCommand(String command) {
        contract.offer(command, "is a command");
        for (MatchResult flag : FLAG.matcher(Run.of(command + " --help", folder).out())
                .results()
                .toList()) {
            String value = flag.group(3) == null ? "" : " VALUE";
            contract.offer(command, flag.group(2) + value);
            if (flag.group(1) != null) {
                contract.offer(command, flag.group(1) + value);
            }
            CHOICES.matcher(flag.group(4).replaceAll("\\s+", " "))
                    .results()
                    .flatMap(choices -> Pattern.compile(", ").splitAsStream(choices.group(1)))
                    .forEach(choice -> contract.offer(command, flag.group(2) + " " + choice));
        }
    }

    private void addRun(String name, String line) throws IOException {
        Run run = Run.of(line + " --json", folder);
        contract.offer(name, "exits with " + run.status());
        addKeys(name, "", new ObjectMapper().readTree(run.out()));
        if (run.status() == 0 && line.endsWith("-o @table.csv")) {
            contract.offer(
                    name,
                    "writes the columns "
                            + Files.readAllLines(folder.resolve("table.csv")).get(0));
        }
    }

    /** A null may become a value, and a note may go. */
    private void addKeys(String name, String path, JsonNode node) {
        if (!path.isEmpty() && !path.endsWith("[]")) {
            contract.offer(name, "has " + path);
        }
        if (node.isObject()) {
            node.properties().forEach(key -> addKeys(name, path + "." + key.getKey(), key.getValue()));
        } else if (node.isArray() && !path.matches("\\.(warnings|notices)")) {
            node.forEach(item -> addKeys(name, path + "[]", item));
        } else if (!node.isNull()) {
            contract.offer(
                    name, "has " + path + ": " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        }
    }
}

package org.perimor.cli.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.model.Model;
import org.perimor.core.transform.Channels;
import org.perimor.io.ModelFiles;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The words after a command, read by picocli from the same {@link Option} declarations that the wizards show. */
final class Arguments {
    static final Option<String> OUT = Option.text("out", "Write the result to this file. Its ending picks the format.");
    static final Option<Boolean> OVERWRITE = Option.flag("overwrite", "Allow the result to replace the input.");
    static final Option<Integer> THREADS = Option.integer(
                    "threads", "The most threads to use. The default is one for each processor.")
            .requiring(count -> count > 0, "a whole number from 1 on");
    private static final Option<Boolean> JSON = Option.flag("json", "Print one JSON object, and nothing else.");

    /** These take lists, and so may be given more than once. */
    private static final Set<Option<?>> REPEATABLE = Set.of(ModelFiles.MAP, Channels.INPUTS, Channels.OUTPUTS);

    private static final Map<String, String> LABELS = Map.of(
            "out", "FILE", "report", "FILE.html", "minus", "MODEL", "order", "N", "orders", "a,b,c", "map", "A=NAME");

    private static final Map<Class<?>, String> TYPE_LABELS =
            Map.of(Integer.class, "N", Double.class, "X", Model.class, "MODEL");

    private final CommandLine parser;
    private final ParseResult result;
    private final ModelFiles files;
    private final Map<String, Model> models = new HashMap<>();

    private Arguments(CommandLine parser, ParseResult result, ModelFiles files) {
        this.parser = parser;
        this.result = result;
        this.files = files;
    }

    static Arguments parse(Command command, List<String> words) {
        ModelFiles files = ModelFiles.installed();
        CommandSpec spec = CommandSpec.create().name("perimor " + command.name());
        spec.usageMessage()
                .description(command.summary())
                .sortOptions(false)
                .width(100)
                .customSynopsis("perimor " + command.name() + " " + command.operand() + " [OPTION]...");
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel(command.operand().name())
                .arity(command.operand().arity)
                .hideParamSyntax(true)
                .index(command.operand().arity.endsWith("*") ? "0..*" : "0")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(command.operand().description)
                .build());
        var taken = new HashSet<>(Set.of("help", "version"));
        addGroup(spec, "Options:", command.options(), taken);
        if (command.operand() == Command.Operand.MODEL) {
            addGroup(spec, "Reading the model:", readingOptions(files), taken);
        }
        addGroup(spec, "Every command:", List.of(JSON, THREADS), taken);
        spec.addOption(
                OptionSpec.builder("-h", "--help").usageHelp(true).hidden(true).build());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .hidden(true)
                .build());
        CommandLine parser = new CommandLine(spec).setExpandAtFiles(false).setPosixClusteredShortOptionsAllowed(false);
        try {
            var arguments = new Arguments(parser, parser.parseArgs(words.toArray(String[]::new)), files);
            if (arguments.operands().isEmpty()
                    && command.operand().arity.startsWith("1")
                    && arguments.help().isEmpty()) {
                throw new UsageException("Give the " + command.operand() + ". " + command.operand().description);
            }
            return arguments;
        } catch (ParameterException e) {
            throw new UsageException(Help.explain(e));
        }
    }

    static List<Option<?>> readingOptions(ModelFiles files) {
        return Stream.of(
                        ModelFiles.OPTIONS.stream(),
                        files.formats().stream().flatMap(format -> format.options().stream()),
                        Channels.OPTIONS.stream())
                .<Option<?>>flatMap(options -> options)
                .toList();
    }

    private static void addGroup(CommandSpec spec, String heading, List<Option<?>> options, Set<String> taken) {
        List<OptionSpec> specs = options.stream()
                .filter(option -> taken.add(option.name()))
                .map(Arguments::spec)
                .toList();
        if (!specs.isEmpty()) {
            ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                    .heading("%n" + heading + "%n")
                    .validate(false)
                    .order(taken.size());
            specs.forEach(group::addArg);
            spec.addArgGroup(group.build());
        }
    }

    private static OptionSpec spec(Option<?> option) {
        OptionSpec.Builder builder = option.equals(OUT)
                ? OptionSpec.builder("-o", option.toString())
                : OptionSpec.builder(option.toString());
        builder.description(Help.describe(option).replace("%", "%%"));
        if (option.type() == Boolean.class) {
            return builder.type(boolean.class).arity("0").build();
        }
        String label = TYPE_LABELS.getOrDefault(option.type(), "VALUE");
        return builder.type(List.class)
                .auxiliaryTypes(String.class)
                .arity("1")
                .paramLabel(LABELS.getOrDefault(option.name(), label))
                .build();
    }

    /** Returns the help or the version, if that is all that was asked for. */
    Optional<String> help() {
        if (result.isUsageHelpRequested()) {
            return Optional.of(parser.setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF));
        }
        return result.isVersionHelpRequested()
                ? Optional.of(Help.version() + System.lineSeparator())
                : Optional.empty();
    }

    ModelFiles files() {
        return files;
    }

    List<String> operands() {
        return result.matchedPositionals().stream()
                .limit(1)
                .flatMap(operand -> operand.stringValues().stream())
                .toList();
    }

    boolean has(Option<?> option) {
        return result.hasMatchedOption(option.toString());
    }

    <T> Optional<T> find(Option<T> option) {
        return options(List.of(option)).find(option);
    }

    /** Reads the models that were given for any of these options, so that {@link #options} has them. */
    void readModels(List<Option<?>> declared, Function<String, Model> reader) {
        declared.stream()
                .filter(option -> option.type() == Model.class && has(option))
                .forEach(option -> models.computeIfAbsent(option.name(), name -> reader.apply(text(option))));
    }

    /** Returns the values that were given for these options. */
    Options options(List<? extends Option<?>> declared) {
        Options options = Options.NONE;
        for (Option<?> option : declared) {
            if (has(option)) {
                Options earlier = options;
                Model model = models.get(option.name());
                options = UsageException.checking(() -> model == null
                        ? earlier.withText(option, text(option))
                        : earlier.withModel(option, model, text(option)));
            }
        }
        return options;
    }

    private String text(Option<?> option) {
        if (option.type() == Boolean.class) {
            return "true";
        }
        List<String> values = result.matchedOption(option.toString()).stringValues();
        if (values.size() > 1 && !REPEATABLE.contains(option)) {
            throw new UsageException(option + " is given more than once.");
        }
        return String.join(",", values);
    }

    /** Returns the whole command, as it was typed. */
    List<String> words(Command command) {
        return Stream.concat(Stream.of("perimor", command.name()), result.originalArgs().stream())
                .toList();
    }
}

package org.perimor.cli.internal;

import java.io.Console;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.Engine;

/** The command line: arguments in, text or JSON out, and an exit status of 0, 1 for a refusal or 2 for wrong usage. */
public final class Main {
    private static final int REFUSED = 1;
    private static final int WRONG_USAGE = 2;
    private static final String UNWRITTEN =
            "Standard output could not be written, so it is incomplete. Is the disk full?";

    private static final List<Command> COMMANDS = List.of(
            new ReduceCommand(),
            new InfoCommand(),
            new HankelCommand(),
            new NormCommand(),
            new SimulateCommand(),
            Transformations.MINIMAL,
            Transformations.BALANCE,
            Transformations.LIFT,
            Transformations.UNLIFT,
            Transformations.DISCRETIZE,
            Transformations.MULTIRATE,
            Transformations.CONVERT,
            new BoundsCommand(),
            new ExampleCommand(),
            new GuiCommand());

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean isTerminal;

    /** Creates a command line that writes to these streams. On a terminal it shows progress. */
    public Main(PrintWriter out, PrintWriter err, boolean isTerminal) {
        this.out = out;
        this.err = err;
        this.isTerminal = isTerminal;
    }

    /** Runs one command, and ends the process with its status. */
    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        if (arguments.length > 1 && !List.of(arguments).contains("--help")) {
            loadBackendMeanwhile();
        }
        Optional<Console> console = Optional.ofNullable(System.console());
        Charset charset = console.map(Console::charset).orElse(StandardCharsets.UTF_8);
        var main = new Main(
                new PrintWriter(new StandardOutput(), false, charset),
                new PrintWriter(System.err, true, charset),
                console.isPresent());
        System.exit(main.run(arguments));
    }

    /** The native library loads while the arguments and the files are read. */
    private static void loadBackendMeanwhile() {
        var loader = new Thread(Engine::backend, "perimor-loader");
        loader.setDaemon(true);
        loader.start();
    }

    /** Runs one command, and returns its status. */
    public int run(String... arguments) {
        try {
            int status = dispatch(List.of(arguments));
            return out.checkError() ? fail(UNWRITTEN, Math.max(status, REFUSED), false) : status;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private int dispatch(List<String> arguments) {
        String word = arguments.isEmpty() ? "" : arguments.get(0);
        List<String> rest = arguments.stream().skip(1).toList();
        if (word.equals("help") && !rest.isEmpty()) {
            return dispatch(List.of(rest.get(0), "--help"));
        }
        Optional<Command> command =
                COMMANDS.stream().filter(known -> known.name().equals(word)).findFirst();
        if (command.isPresent()) {
            return run(command.get(), rest);
        }
        switch (word) {
            case "help", "--help", "-h" -> out.print(Help.overview(COMMANDS));
            case "--version", "-V" -> out.println(Help.version());
            default -> {
                err.print(word.isEmpty() ? Help.overview(COMMANDS) : Help.unknown(word, COMMANDS));
                return WRONG_USAGE;
            }
        }
        return 0;
    }

    private int run(Command command, List<String> words) {
        boolean wantsJson = words.contains("--json");
        var advice = new Advice(command, COMMANDS);
        try (var progress = new ProgressLine(err, isTerminal, System::nanoTime)) {
            Arguments arguments = Arguments.parse(command, words);
            Optional<String> help = arguments.help();
            if (help.isPresent()) {
                out.print(help.get());
                return 0;
            }
            Answer answer = new Invocation(command.expand(arguments), progress).run(command);
            progress.clear();
            answer.rewordNotes(advice::fitted);
            answer.print(out, err, wantsJson);
            return 0;
        } catch (UsageException e) {
            return fail(
                    e.getMessage() + System.lineSeparator() + "See 'perimor " + command.name() + " --help'.",
                    WRONG_USAGE,
                    wantsJson);
        } catch (RefusalException e) {
            return fail(advice.fitted(String.valueOf(e.getMessage())), REFUSED, wantsJson);
        } catch (OutOfMemoryError e) {
            return fail(
                    "Java ran out of its " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB of memory. A larger -Xmx in PERIMOR_OPTS raises that.",
                    REFUSED,
                    wantsJson);
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            if (Boolean.getBoolean("perimor.debug")) {
                e.printStackTrace(err);
            }
            return fail(
                    "This is a fault in Perimor: " + e + ". With -Dperimor.debug=true in PERIMOR_OPTS it shows where.",
                    REFUSED,
                    wantsJson);
        }
    }

    private int fail(String message, int status, boolean wantsJson) {
        err.println("perimor: " + message);
        if (wantsJson) {
            Json.write(Map.of("refusal", message), out);
        }
        return status;
    }
}

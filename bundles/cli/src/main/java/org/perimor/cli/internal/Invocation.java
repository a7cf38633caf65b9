package org.perimor.cli.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.example.Examples;
import org.perimor.core.linalg.Engine;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;
import org.perimor.core.transform.Channels;
import org.perimor.io.OutputFiles;

/** One run of a command: it reads the models and writes the results, the same way for all. */
final class Invocation {
    static final Option<Boolean> PROJECTIONS =
            Option.flag("projections", "Also write the left and right projections, which map the states both ways.");

    private static final String EXAMPLE = "example:";

    private final Arguments arguments;
    private final Progress progress;
    private final Answer answer = new Answer();

    /** All that was read, which includes the files that a diagram refers to. */
    private final List<Path> inputs = new ArrayList<>();

    private final List<Path> targets = new ArrayList<>();
    private final List<Model> models = new ArrayList<>();
    private final Set<String> doubts = new LinkedHashSet<>();

    Invocation(Arguments arguments, Progress progress) {
        this.arguments = arguments;
        this.progress = progress;
    }

    Answer run(Command command) {
        arguments.find(Arguments.THREADS).ifPresent(Engine::setThreads);
        arguments.readModels(command.options(), source -> load(List.of(source), Options.NONE));
        try {
            command.run(this, answer);
        } catch (RefusalException e) {
            throw withDoubts(e);
        }
        noteUnused(command.options());
        return answer;
    }

    /** Says which options apply to none of the models. They are not refused, so that one script serves many models. */
    private void noteUnused(List<Option<?>> declared) {
        Options given = arguments.options(declared.stream()
                .filter(option -> models.stream().noneMatch(option::appliesTo))
                .toList());
        models.forEach(model -> answer.note(given.unused(model)));
    }

    /** A refusal may only follow from how the file was read, so it repeats the warnings about that. */
    private RefusalException withDoubts(RefusalException refusal) {
        if (doubts.isEmpty() || refusal.kind() == Kind.FILE) {
            return refusal;
        }
        String warnings = String.join(" ", doubts).replaceAll("\\p{Cc}", " ");
        return new RefusalException(refusal.kind(), "%s %s", String.valueOf(refusal.getMessage()), warnings)
                .causedBy(refusal);
    }

    Arguments arguments() {
        return arguments;
    }

    Progress progress() {
        return progress;
    }

    /** Returns what the model is called in messages. */
    String source() {
        List<String> operands = arguments.operands();
        return operands.size() == 1 ? operands.get(0) : operands.get(0) + " and " + (operands.size() - 1) + " more";
    }

    /** Reads the model, with the channels that were chosen. */
    Model model() {
        return select(read(arguments.operands(), arguments.options(Arguments.readingOptions(arguments.files()))));
    }

    Model read(List<String> operands, Options options) {
        Model model = load(operands, options);
        models.add(model);
        return model;
    }

    private Model load(List<String> operands, Options options) {
        if (operands.size() == 1 && operands.get(0).startsWith(EXAMPLE)) {
            return Examples.build(operands.get(0).substring(EXAMPLE.length()));
        }
        Noted<Model> model = arguments
                .files()
                .reportingTo(inputs::add)
                .read(operands.stream().map(Invocation::path).toList(), options, progress);
        targets.forEach(target -> requireNotInput(target, inputs));
        String which = operands.equals(arguments.operands()) ? "" : operands.get(0) + ": ";
        List<Note> notes = model.notes().stream()
                .map(note -> new Note(note.isWarning(), which + note.text()))
                .toList();
        notes.stream().filter(Note::isWarning).map(Note::text).forEach(doubts::add);
        answer.note(notes);
        return model.value();
    }

    Model select(Model model) {
        Options options = arguments.options(Channels.OPTIONS);
        return onModel(() -> Channels.select(model, options));
    }

    /** Returns what the work gives, and names the model in its refusal. */
    <T> T onModel(Supplier<T> work) {
        try {
            return work.get();
        } catch (RefusalException e) {
            throw e.in(source());
        }
    }

    /** Returns where a model is to be written. Call this before the work, so that a bad place is refused at once. */
    Optional<Path> modelTarget() {
        Optional<Path> target = target(Arguments.OUT);
        target.ifPresent(arguments.files()::formatForWriting);
        if (target.isEmpty() && arguments.has(PROJECTIONS)) {
            throw new UsageException(PROJECTIONS + " adds to the written file. Name one with -o.");
        }
        return target;
    }

    /** Returns the file that an option names, if it can be written and has one of the endings. It may not be read. */
    Optional<Path> target(Option<String> option, String... endings) {
        Optional<Path> target = arguments.find(option).map(Invocation::path);
        target.ifPresent(path -> {
            String name = path.toString().toLowerCase(Locale.ROOT);
            if (endings.length > 0 && Stream.of(endings).noneMatch(name::endsWith)) {
                throw new UsageException(
                        "Give " + path + " the ending " + endings[0] + ", which is the format that is written here.");
            }
            targets.add(path);
            requireNotInput(path, inputs);
            OutputFiles.requireWritable(path);
        });
        return target;
    }

    void requireNotInput(Path target, List<Path> paths) {
        if (!arguments.has(Arguments.OVERWRITE) && OutputFiles.replaces(target, paths)) {
            throw new RefusalException(
                    Kind.FILE, "%s is an input. Write to another file, or add %s.", target, Arguments.OVERWRITE);
        }
    }

    /** Writes the model if there is a target, and says how to if there is none. */
    void write(Model model, Optional<Projections> projections, Optional<Path> target) {
        if (target.isEmpty()) {
            answer.row("Not written", "add -o FILE to keep the result");
            return;
        }
        if (arguments.has(PROJECTIONS) && projections.isEmpty()) {
            throw new RefusalException(
                    Kind.ARGUMENT, "This result is not a projection of the model's states. Leave out %s.", PROJECTIONS);
        }
        Projections stored = arguments.has(PROJECTIONS) ? projections.orElseThrow() : null;
        Options options = arguments.options(Arguments.readingOptions(arguments.files()));
        answer.note(arguments.files().write(model, stored, target.get(), options, progress));
        answer.row("Written to", target.get().toString());
    }

    static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            // Java decodes the arguments by the locale, and leaves this mark for each byte that it cannot.
            if (text.indexOf('\uFFFD') >= 0) {
                throw new RefusalException(
                                Kind.FILE,
                                "'%s' has letters that the locale's character set lacks. Set"
                                        + " LC_ALL to a UTF-8 locale, such as C.UTF-8.",
                                text)
                        .causedBy(e);
            }
            throw new RefusalException(Kind.FILE, "'%s' cannot be the name of a file here: %s.", text, e.getReason())
                    .causedBy(e);
        }
    }
}

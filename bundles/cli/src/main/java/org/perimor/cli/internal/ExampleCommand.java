package org.perimor.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.perimor.core.Option;
import org.perimor.core.example.Example;
import org.perimor.core.example.Examples;
import org.perimor.core.model.Model;

/** Lists the examples, or writes one. */
final class ExampleCommand implements Command {
    /** As many words as fit beside the name. */
    private static final Pattern LINE = Pattern.compile("(.{1,74})(?: |$)");

    @Override
    public String name() {
        return "example";
    }

    @Override
    public String summary() {
        return "List the generated examples, or write one to a file.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Arguments.OUT);
    }

    @Override
    public Operand operand() {
        return Operand.NAME;
    }

    @Override
    public void run(Invocation call, Answer answer) {
        if (call.arguments().operands().isEmpty()) {
            if (call.arguments().has(Arguments.OUT)) {
                throw new UsageException("Name the example to write.");
            }
            answer.line("Use one as example:NAME in any command, or write it with 'perimor example NAME -o FILE'.");
            Examples.all().forEach(example -> describe(example, answer));
            answer.put("examples", Examples.all().stream().map(Example::name).toList());
            return;
        }
        Optional<Path> out = call.arguments().find(Arguments.OUT).map(Invocation::path);
        out.ifPresent(call.arguments().files()::formatForWriting);
        Model model = Examples.build(call.source().replaceFirst("^example:", ""));
        answer.line(Phrases.summary(model) + ".");
        answer.put("orders", model.orders());
        call.write(model, Optional.empty(), out);
    }

    private static void describe(Example example, Answer answer) {
        String label = withSize(example);
        for (Matcher line = LINE.matcher(example.description()); line.find(); label = "") {
            answer.line(String.format("  %-22s %s", label, line.group(1)));
        }
    }

    private static String withSize(Example example) {
        return example.name()
                + (example.defaultSize().isPresent()
                        ? "[:" + example.defaultSize().getAsInt() + "]"
                        : "");
    }
}

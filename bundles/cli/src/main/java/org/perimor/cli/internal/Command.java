package org.perimor.cli.internal;

import java.util.List;
import org.perimor.core.Option;

/** One word of the command line. */
interface Command {
    String name();

    /** Returns a sentence for the help. */
    String summary();

    /** Returns the arguments to run with, for a command that takes some of them from a file. */
    default Arguments expand(Arguments typed) {
        return typed;
    }

    /** Returns the options, apart from those that every command has and those for reading a model. */
    List<Option<?>> options();

    /** Returns what stands on the command line without an option's name. */
    default Operand operand() {
        return Operand.MODEL;
    }

    void run(Invocation call, Answer answer);

    /** What a command works on. The arity is in picocli's words. */
    enum Operand {
        MODEL("1..*", "A file, a folder, several .lin files, or example:NAME."),
        TABLE("1", "A CSV file of truncated values, with a row for each state and a column for each step."),
        NAME("0..1", "The example, which a colon and a size may follow. Without it, all are listed."),
        FILE("0..*", "Models to open.");

        final String arity;
        final String description;

        Operand(String arity, String description) {
            this.arity = arity;
            this.description = description;
        }
    }
}

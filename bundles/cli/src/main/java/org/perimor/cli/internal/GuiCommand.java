package org.perimor.cli.internal;

import java.util.List;
import org.perimor.core.Option;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/** The launcher of a checkout starts the workbench itself. This gives its help, and says where else to find it. */
final class GuiCommand implements Command {
    @Override
    public String name() {
        return "gui";
    }

    @Override
    public String summary() {
        return "Start the workbench.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of();
    }

    @Override
    public Operand operand() {
        return Operand.FILE;
    }

    @Override
    public void run(Invocation call, Answer answer) {
        throw new RefusalException(
                Kind.FILE,
                "The workbench is not part of the command line's archive. Start perimor-gui from the application's"
                        + " archive, or run ./perimor gui in a checkout.");
    }
}

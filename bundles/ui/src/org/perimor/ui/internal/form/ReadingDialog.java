package org.perimor.ui.internal.form;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.io.ModelFiles;
import org.perimor.io.mapping.MapGuess;
import org.perimor.ui.internal.source.Formats;

/** Asks how to read a model: from which variables, in which kind of time, and with which options of its format. */
public final class ReadingDialog {
    private static final List<Option<Boolean>> TIMES = List.of(ModelFiles.CONTINUOUS, ModelFiles.DISCRETE);

    private ReadingDialog() {}

    /** Returns the new options, unless the user cancels. A guess has the variables offered in lists. */
    public static Optional<Options> ask(Shell shell, Options given, Optional<MapGuess> guess) {
        List<Option<?>> others = Formats.readingOptions().stream()
                .filter(option -> !TIMES.contains(option) && !(guess.isPresent() && option.equals(ModelFiles.MAP)))
                .toList();
        return OptionsDialog.ask(shell, "Reading", "formats", (parent, changed) -> {
            Optional<VariableFields> variables =
                    guess.map(found -> new VariableFields(Fields.row(parent, 4), found, given, changed));
            Composite row = Fields.row(parent, 2);
            Fields.label(row, "&Time:");
            var time = new Choice<Optional<Option<Boolean>>>(
                    row,
                    Stream.concat(
                                    Stream.of(Optional.<Option<Boolean>>empty()),
                                    TIMES.stream().map(Optional::of))
                            .toList(),
                    kind -> kind.map(Option::label).orElse("As the file says"),
                    changed);
            time.set(TIMES.stream().filter(given::get).findFirst());
            var fields = new OptionFields(parent, changed);
            Fields.across(parent).applyTo(fields);
            fields.show(others, given);
            return () -> {
                Options mapped =
                        variables.map(lists -> lists.addTo(Options.NONE)).orElse(Options.NONE);
                return fields.addTo(
                        time.get().map(kind -> mapped.with(kind, true)).orElse(mapped));
            };
        });
    }
}

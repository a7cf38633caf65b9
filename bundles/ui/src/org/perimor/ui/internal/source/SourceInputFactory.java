package org.perimor.ui.internal.source;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Objects;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.ui.IElementFactory;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.IPersistableElement;
import org.jspecify.annotations.Nullable;
import org.perimor.core.RefusalException;
import org.perimor.io.reduction.OptionTexts;

/** Stores the files of a {@link SourceInput} and the options of reading them, and makes the input again. */
public final class SourceInputFactory implements IElementFactory {
    private static final String ID = "org.perimor.ui.sourceInput";
    private static final String FILE = "file";
    private static final String OPTION = "option";

    static IPersistableElement persistable(FileSource source) {
        return new IPersistableElement() {
            @Override
            public String getFactoryId() {
                return ID;
            }

            @Override
            public void saveState(IMemento state) {
                source.paths().forEach(path -> state.createChild(FILE, path.toString()));
                save(OptionTexts.of(source.options(), Formats.readingOptions()), state);
            }
        };
    }

    /** Stores options in the state of a part. */
    public static void save(OptionTexts options, IMemento state) {
        options.byName().forEach((name, text) -> state.createChild(OPTION, name).putTextData(text));
    }

    /** Returns the options that were stored. */
    public static OptionTexts options(IMemento state) {
        var texts = new LinkedHashMap<String, String>();
        for (IMemento option : state.getChildren(OPTION)) {
            texts.put(option.getID(), Objects.toString(option.getTextData(), ""));
        }
        return new OptionTexts(texts);
    }

    @Override
    public @Nullable IAdaptable createElement(IMemento state) {
        try {
            return new SourceInput(new FileSource(
                    Arrays.stream(state.getChildren(FILE))
                            .map(file -> Path.of(file.getID()))
                            .toList(),
                    options(state).parse(Formats.readingOptions())));
        } catch (RefusalException e) {
            return null; // The format that had this option is gone, so the editor stays closed.
        }
    }
}

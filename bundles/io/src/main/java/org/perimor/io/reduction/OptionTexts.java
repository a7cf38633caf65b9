package org.perimor.io.reduction;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;

/** The values of options as they were typed, by name. They keep their meaning without the options' declarations. */
public record OptionTexts(Map<String, String> byName) {
    public static final OptionTexts NONE = new OptionTexts(Map.of());

    public OptionTexts {
        byName = Collections.unmodifiableMap(new LinkedHashMap<>(byName));
    }

    /** Returns the texts of the values that were given for the declared options. */
    public static OptionTexts of(Options options, List<? extends Option<?>> declared) {
        var texts = new LinkedHashMap<String, String>();
        List<String> words = options.arguments();
        for (Option<?> option : declared) {
            int at = words.indexOf(option.toString());
            if (at >= 0) {
                texts.put(option.name(), option.type() == Boolean.class ? "true" : words.get(at + 1));
            }
        }
        return new OptionTexts(texts);
    }

    /** Returns the values, or refuses a wrong one, or a name that is not declared. */
    public Options parse(List<? extends Option<?>> declared) {
        Options options = Options.NONE;
        for (Map.Entry<String, String> text : byName.entrySet()) {
            options = options.withText(find(text.getKey(), declared), text.getValue());
        }
        return options;
    }

    private static Option<?> find(String name, List<? extends Option<?>> declared) {
        return declared.stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new RefusalException(
                        RefusalException.Kind.FILE,
                        "There is no option \"%s\" here. Correct it, or install the extension that has it.",
                        name));
    }
}

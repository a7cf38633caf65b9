package org.perimor.ui.internal.source;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reduction;

/** What the views show: a model, perhaps a reduction of it, and other reductions by name. */
public record PlottedModel(Model model, Optional<Reduction> reduction, Map<String, Reduction> kept) {
    /** Returns a model alone. */
    public static PlottedModel of(Model model) {
        return new PlottedModel(model, Optional.empty(), Map.of());
    }

    /** Returns a reduction with the model that was reduced. */
    public static PlottedModel of(Reduction reduction, Map<String, Reduction> candidates) {
        var others = new LinkedHashMap<>(candidates);
        others.values()
                .removeIf(kept -> kept.analysis().equals(reduction.analysis())
                        && Arrays.equals(kept.orders(), reduction.orders()));
        return new PlottedModel(reduction.analysis().model(), Optional.of(reduction), others);
    }

    /** Returns the reduction, or tells the user to make one in order to see something. */
    public Reduction requireReduction(String what) {
        return reduction.orElseThrow(
                () -> new RefusalException(RefusalException.Kind.MODEL, "Reduce the model to see %s.", what));
    }

    /** Marks an editor that offers a model to plot once it has one, and fires a property change when it has another. */
    public interface Provider {
        /** The id of the property change. */
        int PROP_PLOTTED = 0x1000;

        /** Returns what to plot, unless there is none yet. */
        Optional<PlottedModel> plotted();
    }
}

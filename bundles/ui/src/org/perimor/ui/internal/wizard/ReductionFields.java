package org.perimor.ui.internal.wizard;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;
import org.perimor.ui.internal.Preferences;
import org.perimor.ui.internal.Wording;
import org.perimor.ui.internal.form.Choice;
import org.perimor.ui.internal.form.Fields;
import org.perimor.ui.internal.form.OptionFields;
import org.perimor.ui.internal.form.TargetField;
import org.perimor.ui.internal.source.CommandLine;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.ui.parts.ModelSource;
import org.perimor.workbench.Extensions;

/** The model, the method, the target and the options of a reduction. */
final class ReductionFields {
    private final SourceField source;
    private final Choice<ReductionMethod> method;
    private final Label description;
    private final TargetField target;
    private final OptionFields options;
    private boolean methodChosen;

    /** What the fields ask for. A method that the user has not chosen may give way to one that takes the model. */
    record Request(
            SourceField.Loaded loaded, ReductionMethod method, boolean isChosen, Target target, Options options) {
        String name() {
            return "Reducing " + loaded.source().name();
        }

        CommandLine command() {
            return CommandLine.reduce(loaded.source(), method, target, options);
        }

        ReductionResult run(Progress progress) {
            Analysis analysis = isChosen
                    ? Reducer.analyse(loaded.model(), method, options, progress)
                    : Reducer.analyse(loaded.model(), options, progress);
            return new ReductionResult(loaded.source(), options, analysis.reduce(target, progress));
        }
    }

    ReductionFields(Form.Site site, Optional<ModelSource> initial, Consumer<SourceField.Loaded> onLoad) {
        Composite body = site.body();
        source = new SourceField(site, "&Model:", initial);
        Fields.label(body, "M&ethod:");
        method = new Choice<>(body, Extensions.methods(), ReductionMethod::label, () -> {
            methodChosen = true;
            showMethod();
            site.changed().run();
        });
        description = Fields.remark(body);
        Fields.label(body, "&Target:");
        target = new TargetField(Fields.cell(body, 2), Preferences.target(), site.changed());
        options = Fields.options(body, site.changed());
        source.restrict(options);
        showMethod();
        source.onLoad(loaded -> {
            if (!methodChosen) {
                method.set(Reducer.defaultMethod(loaded.model()));
                showMethod();
            }
            onLoad.accept(loaded);
        });
    }

    Request get() {
        SourceField.Loaded loaded = source.get();
        Target wanted = target.get();
        if (wanted.kind() == Target.Kind.ORDERS) {
            checkOrders(wanted.stateLimits().length, loaded.model());
        }
        return new Request(loaded, method.get(), methodChosen, wanted, options.values());
    }

    private void checkOrders(int count, Model model) {
        if (!method.get().takesOrders()) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "This method does not take an order for each step. Choose another target.");
        }
        // How many steps a continuous-time model gets is known only once it has been discretised.
        if (count != model.steps() && !model.timing().isContinuous()) {
            throw new RefusalException(
                    RefusalException.Kind.ARGUMENT,
                    "Give %s, one for each step, not %d.",
                    Wording.count(model.steps(), "order"),
                    count);
        }
    }

    private void showMethod() {
        Fields.setText(description, Wording.message(method.get().description()));
        options.show(Stream.concat(Reducer.OPTIONS.stream(), method.get().options().stream())
                .toList());
    }
}

package org.perimor.ui.internal.reduction;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Widget;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Analysis;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.ui.internal.source.ReductionResult;
import org.perimor.ui.parts.JobQueue;

/** The results of the kept candidates. A file holds only their settings, so they are computed one after the other. */
final class CandidateResults {
    private final ReductionSession session;
    private final JobQueue jobs;
    private final Runnable changed;
    private final Map<ReductionSettings, Reduction> results = new HashMap<>();
    private final Map<ReductionSettings, String> failures = new HashMap<>();

    CandidateResults(Widget owner, ReductionSession session, Runnable changed) {
        this.session = session;
        this.jobs = JobQueue.cancelling(owner);
        this.changed = changed;
    }

    Optional<ReductionResult> of(Candidate candidate) {
        return Optional.ofNullable(results.get(session.withMethod(candidate.settings())))
                .map(reduction -> new ReductionResult(
                        session.source(), candidate.settings().options(), reduction));
    }

    Optional<String> failureOf(Candidate candidate) {
        return Optional.ofNullable(failures.get(session.withMethod(candidate.settings())));
    }

    void add(ReductionResult result) {
        results.put(ReductionSettings.of(result), result.reduction());
    }

    /** Drops all results, since the model has changed. */
    void forget() {
        jobs.cancel();
        results.clear();
        failures.clear();
    }

    /** Starts on the first result that is missing, once the session has its own. */
    void complete(List<Candidate> candidates) {
        if (!jobs.isBusy() && session.task().isEmpty()) {
            session.model()
                    .ifPresent(model -> candidates.stream()
                            .filter(candidate -> of(candidate).isEmpty()
                                    && failureOf(candidate).isEmpty())
                            .findFirst()
                            .ifPresent(candidate -> compute(candidate, model)));
        }
    }

    private void compute(Candidate candidate, Model model) {
        ReductionSettings settings = session.withMethod(candidate.settings());
        Optional<Analysis> known = session.analysis()
                .filter(analysis -> settings.sharesAnalysisWith(session.setting()))
                .or(() -> results.entrySet().stream()
                        .filter(result -> settings.sharesAnalysisWith(result.getKey()))
                        .map(result -> result.getValue().analysis())
                        .findFirst());
        jobs.run(
                "Reducing for " + candidate.name(),
                progress -> known.orElseGet(() ->
                                Reducer.analyse(model, settings.method().orElseThrow(), settings.options(), progress))
                        .reduce(settings.target(), progress),
                reduction -> {
                    results.put(settings, reduction);
                    changed.run();
                },
                reason -> {
                    failures.put(settings, reason);
                    changed.run();
                });
    }
}

package org.perimor.matrix;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.fail;
import static org.perimor.matrix.Specimen.Trait.CONTINUOUS;
import static org.perimor.matrix.Specimen.Trait.NO_INPUTS;
import static org.perimor.matrix.Specimen.Trait.SINGULAR_E;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.perimor.matrix.Bench.Outcome;

/** A user who does what a refusal says. */
final class Advice {
    /** Words of advice, and the line that they lead to. The first that changes the line is followed. */
    private static final List<Remedy> REMEDIES = List.of(
            new Remedy(
                    "(?:Leave out|Lift without) (--[a-z-]+)(?: and (--[a-z-]+))?",
                    (line, words) -> line.without(words.group(1), words.group(2))),
            new Remedy("(--[a-z-]+) belongs to --method", (line, words) -> line.without(words.group(1))),
            new Remedy("(--[a-z-]+) [^.]*\\. Leave it out", (line, words) -> line.without(words.group(1))),
            new Remedy("lift --cyclic", (line, words) -> line.without("--at").with("--cyclic")),
            new Remedy(
                    "Give --order\\b", (line, words) -> line.without("--orders").with("--order 5")),
            new Remedy("with --step\\b", (line, words) -> line.with("--step 0.5")),
            new Remedy(
                    "a step from (\\d+)",
                    (line, words) -> line.with((line.has("--at") ? "--at " : "--lift-at ") + words.group(1))),
            new Remedy("Run discretize first", (line, words) -> line.after("discretize --step 1")),
            new Remedy(
                    "has period (\\d+)\\. Give a model that lift made",
                    (line, words) ->
                            Line.of("unlift --period " + words.group(1)).after("lift")),
            new Remedy(
                    "Reduce with --method low-rank to a few hundred",
                    (line, words) -> line.without("--method").after("reduce --method low-rank --order 100")),
            new Remedy(
                    "Gramians are too rough", (line, words) -> line.without("--rank", "--tolerance", "--iterations")),
            new Remedy("--method\\s+([a-z-]+)", (line, words) -> line.with(words.group())),
            new Remedy(
                    "(?:Use|only) (?:--solver )?(krylov|rational)",
                    (line, words) -> line.with("--solver " + words.group(1))));

    /** Refusals that leave nothing to do, and the specimens of which they are true. */
    private static final Map<String, Predicate<Specimen>> DEAD_ENDS = Map.of(
            "Give a model that lift made",
                    specimen -> specimen.is(CONTINUOUS) || specimen.period() == 0 || specimen.is(SINGULAR_E),
            "no inputs|number of inputs is 0", specimen -> specimen.is(NO_INPUTS),
            "in discrete time already\\. If", specimen -> !specimen.is(CONTINUOUS));

    private record Remedy(String words, BiFunction<Line, MatchResult, Line> action) {
        Optional<Line> follow(Outcome refused) {
            return Pattern.compile(words)
                    .matcher(refused.refusal())
                    .results()
                    .map(found -> action.apply(refused.line(), found))
                    .filter(line -> !line.equals(refused.line()))
                    .findFirst();
        }
    }

    private Advice() {}

    /** Runs a line, and follows advice until there is a result. There is none after a rightful dead end. */
    static Optional<Outcome> follow(Line first, Bench bench) throws IOException {
        var tried = new HashSet<Line>();
        Line line = first;
        while (tried.add(line)) {
            Outcome outcome = bench.run(line);
            if (outcome.status() == 0) {
                return Optional.of(outcome);
            }
            assertNull(outcome.written(), "a refusal writes no file");
            if (isDeadEnd(outcome, bench.specimen)) {
                return Optional.empty();
            }
            line = REMEDIES.stream()
                    .flatMap(remedy -> remedy.follow(outcome).stream())
                    .findFirst()
                    .orElseGet(() -> fail(
                            outcome.line() + " is refused without advice that can be followed: " + outcome.refusal()));
        }
        return fail("The advice leads in a circle: " + tried + ": "
                + bench.run(line).refusal());
    }

    private static boolean isDeadEnd(Outcome refused, Specimen specimen) {
        return DEAD_ENDS.entrySet().stream()
                .anyMatch(end ->
                        Pattern.compile(end.getKey()).matcher(refused.refusal()).find()
                                && end.getValue().test(specimen));
    }
}

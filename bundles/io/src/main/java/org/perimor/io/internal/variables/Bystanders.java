package org.perimor.io.internal.variables;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.model.Model;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.mapping.Candidate;

/** Tells of the variables that were not read, where they may be the model or a part of it. */
record Bystanders(ModelVariables variables, StepAxis axis, Reading reading) {
    /** Warns of a D_rig or a Dy that is left out, and of scalars that may be no matrices of a model. */
    void warn(Model model) {
        Map<Role, List<Candidate>> unread = UnreadMatrices.of(model, variables);
        variables.mappedNames(Role.A).forEach(path -> unread.putAll(unreadSiblings(path)));
        warnOfUnread(unread);
        warnOfScalarE(model);
        Scope file = variables.file();
        if (isFoundAtTop() && variables.isAmongOthers(Role.A) && Holder.hasStrays(file)) {
            MapHint hint = MapHint.of(file, axis);
            if (hint.hasMatrices()) {
                reading.note(Note.warning(
                        "The model was read from the scalar A; --map A=A confirms that. " + hint.advice()));
            } else if (Holder.hasTransferFunction(file) && file.has("den")) {
                reading.note(Note.warning("The model was read from the scalar A; --map A=A confirms that, and --map"
                        + " den=den reads the transfer function beside it."));
            }
        }
    }

    /** Refuses to take a transfer function where matrices under other names are as likely to be the model. */
    void requireNoMatrices() {
        if (!variables.isSearched()) {
            return;
        }
        MapHint hint = MapHint.of(variables.file(), axis);
        String option = variables.holder().optionForFunction();
        if (hint.hasMatrices()) {
            throw hint.refusal("There is no matrix called A, but a transfer function, which " + option + " reads.");
        }
        if (variables.home().scope().spelling(Role.POLES).equals(Optional.of("p"))
                && variables.isAmongOthers(Role.POLES)) {
            reading.note(Note.warning(
                    "The variables z, p and k were read as zeros, poles and gain; " + option + " confirms that."));
        }
    }

    private boolean isFoundAtTop() {
        return variables.holder().isTop() && !variables.isMapped(Role.A);
    }

    private Map<Role, List<Candidate>> unreadSiblings(String path) {
        Map<Role, List<Candidate>> siblings = siblings(path);
        siblings.keySet()
                .removeIf(role -> !role.isMatrix()
                        && (role == Role.PERIOD_TIME || !variables.all(role).isEmpty()));
        return siblings;
    }

    private void warnOfUnread(Map<Role, List<Candidate>> unread) {
        if (!unread.isEmpty()) {
            String none = unread.keySet().stream()
                    .map(role -> role.variable() + "="
                            + (role.isMatrix() && !variables.all(role).isEmpty() ? role.variable() : ""))
                    .collect(Collectors.joining(","));
            reading.note(Note.warning("The model was read without " + MapHint.labels(unread)
                    + ". If that belongs to it, add " + MapHint.option(unread) + "; --map " + none
                    + " confirms that it does not."));
        }
    }

    /** Beside a model of one state, Young's modulus has the size of its E. */
    private void warnOfScalarE(Model model) {
        if (model.steps() == 1
                && model.orders()[0] == 1
                && !variables.isMapped(Role.E)
                && variables.hasOthersBeside()
                && !variables.home().scope().isObject()) {
            double e = model.e(0).map(matrix -> matrix.get(0, 0)).orElse(1.0);
            if (e != 1) {
                reading.note(Note.warning("The scalar E = " + e + " was read as the model's left-hand matrix. If it is"
                        + " something else, leave it out with --map E=; --map E=E confirms it."));
            }
        }
    }

    /** Returns those that go with a mapped A, and that are not read anyway. */
    private Map<Role, List<Candidate>> siblings(String path) {
        String local = variables.home().equals(variables.holder()) ? path : path.substring(path.lastIndexOf('.') + 1);
        String name = local.replaceFirst("[{(].*", "");
        var siblings = new EnumMap<Role, List<Candidate>>(Role.class);
        Map<Role, List<Candidate>> set = Siblings.of(name, variables.inventory());
        set.forEach((role, all) -> {
            List<Candidate> found = role == Role.D ? forMappedInputs(all, set.getOrDefault(Role.B, List.of())) : all;
            if (!found.isEmpty()
                    && !variables.isMapped(role)
                    && !found.get(0).name().equalsIgnoreCase(role.variable())) {
                String index = role.isMatrix() ? local.substring(name.length()) : "";
                siblings.put(
                        role,
                        found.stream()
                                .map(candidate -> indexed(candidate, index))
                                .toList());
            }
        });
        return siblings;
    }

    /** Keeps the parts of D whose parts of B are read. */
    private List<Candidate> forMappedInputs(List<Candidate> d, List<Candidate> b) {
        List<String> parts = b.stream().map(Candidate::name).toList();
        return d.size() < 2 || !variables.isMapped(Role.B)
                ? d
                : variables.mappedNames(Role.B).stream()
                        .map(name -> parts.indexOf(name.replaceFirst("[{(][^.]*$", "")))
                        .filter(place -> place >= 0)
                        .map(d::get)
                        .toList();
    }

    private static Candidate indexed(Candidate candidate, String index) {
        return index.isEmpty() || candidate.steps() == 1
                ? candidate
                : new Candidate(candidate.name() + index, candidate.rows(), candidate.columns(), 1);
    }

    /** Returns the refusal of a file that lacks a matrix. */
    RefusalException lacks(Role role) {
        Scope file = variables.file();
        if (file.struct().fields().isEmpty()) {
            return FileFaults.badFile("The file holds no variables. Save A, B and C in it.");
        }
        var fault = new StringBuilder();
        for (String name : variables.isSearched() ? file.struct().fields().keySet() : Set.<String>of()) {
            try {
                if (file.struct().field(name).orElseThrow() instanceof Value.Unconverted object) {
                    return object.refusal(name);
                }
            } catch (RefusalException e) {
                if (fault.isEmpty() && variables.isWorkspace()) {
                    fault.append(" ")
                            .append(FileFaults.excerpt(name))
                            .append(" cannot be read. ")
                            .append(e.getMessage());
                }
            }
        }
        Map<Role, List<Candidate>> siblings = variables.mappedNames(Role.A).stream()
                .findFirst()
                .map(this::siblings)
                .orElse(Map.of());
        String reason = "There is no matrix called " + role.variable() + "." + fault;
        return siblings.containsKey(role)
                ? FileFaults.badFile(
                        "%s Beside A the file has %s. Add %s.",
                        reason, MapHint.labels(siblings), MapHint.option(siblings))
                : MapHint.of(file, axis).refusal(reason);
    }

    /** Adds to the refusal of matrices that do not fit what else the file offers. */
    RefusalException explained(RefusalException refusal) {
        String message = String.valueOf(refusal.getMessage());
        Scope scope = variables.holder().scope();
        if (refusal.kind() != Kind.MODEL || variables.isMapped(Role.A) || message.contains("--map")) {
            return refusal;
        }
        if (!Holder.fit(scope)
                && Stream.of("a", "b")
                        .allMatch(name -> scope.readable(name)
                                .filter(TransferVariables::isVector)
                                .isPresent())) {
            return new RefusalException(
                    Kind.MODEL,
                    "a and b are not the matrices of a model. If they are the"
                            + " coefficients of a filter, give --map num=b,den=a.");
        }
        if (message.matches("(?s)[DE] .*")) {
            return new RefusalException(
                    Kind.MODEL,
                    "%s If %s is no part of the model, leave it out with --map %2$s=.",
                    message,
                    message.charAt(0));
        }
        if (isFoundAtTop() && !(variables.isAmongOthers(Role.A) && Holder.hasStrays(scope))) {
            return refusal;
        }
        String origin = variables.holder().isTop()
                ? ""
                : " The matrices were found in " + variables.holder().path() + ".";
        return MapHint.of(variables.file(), axis)
                .without("A", variables.holder().path())
                .refusal(message + origin);
    }
}

package org.perimor.io.internal.turbine;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.io.ModelFiles;
import org.perimor.io.Reading;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.FileNames;

/**
 * Makes one periodic model of the linearisations round a rotor's turn, or refuses those that do not belong together.
 */
final class Revolution {
    private static final double TURN = 2 * Math.PI;

    /** Azimuths are printed to 1e-4 rad, or to 0.01 degrees. */
    private static final double PRINTED_ANGLE = 2e-4;

    /** Within one turn at one operating point the speeds vary by less than this share. */
    private static final double SAME_OPERATING_POINT = 0.1;

    private static final double STEADY = 0.02;

    /** A gap of this many times the usual one suggests that a file is missing. */
    private static final double WIDE_GAP = 1.75;

    private final List<Linearization> samples;
    private final Reading reading;
    private final double rotorSpeed;

    Revolution(List<Linearization> unordered, Reading reading) {
        this.reading = reading;
        rotorSpeed = unordered.stream()
                .mapToDouble(Linearization::rotorSpeed)
                .average()
                .orElseThrow();
        samples = unordered.stream()
                .sorted(Comparator.comparingDouble(this::phase))
                .toList();
    }

    /** Returns the angle through which the rotor has turned since azimuth 0, whichever way it turns. */
    private double phase(Linearization sample) {
        double angle = (rotorSpeed < 0 ? -sample.azimuth() : sample.azimuth()) % TURN;
        double phase = angle < 0 ? angle + TURN : angle;
        return phase > TURN - PRINTED_ANGLE ? phase - TURN : phase;
    }

    Model model() {
        Linearization first = samples.get(0);
        samples.forEach(sample -> requireSameSignals(first, sample));
        ModelBuilder builder = Model.builder().names(first.names()).timing(timing());
        for (Linearization sample : samples) {
            Linearization.Matrices step = sample.matrices();
            builder.addStep(step.a(), step.b(), step.c(), step.d());
        }
        String where = samples.size() == 1 ? "one azimuth" : samples.size() + " azimuths";
        return builder.addHistory(String.format(
                        Locale.ROOT, "Linearised at %s, with a rotor speed of %.5g rad/s.", where, rotorSpeed))
                .build();
    }

    private Timing timing() {
        if (samples.size() == 1) {
            if (rotorSpeed != 0) {
                reading.note(
                        Note.notice("The rotor turns, but there is only one azimuth, so the model is time-invariant."
                                + " Give the files of all azimuths, or their folder, for the periodic one."));
            }
            return Timing.continuous();
        }
        requireSteady(sample -> sample.value(Condition.WIND), "wind speeds", "m/s");
        requireSteady(Linearization::rotorSpeed, "rotor speeds", "rad/s");
        Optional<Double> given = reading.options().find(ModelFiles.PERIOD_TIME);
        if (rotorSpeed == 0 && given.isEmpty()) {
            throw apart(samples.get(0), samples.get(1), "the rotor is at rest, so they make no period");
        }
        double period = given.orElse(TURN / Math.abs(rotorSpeed));
        Runs.requireOnePoint(samples, reading::note);
        return Timing.continuousPeriodic(
                period,
                Arrays.stream(phases()).map(phase -> phase / TURN * period).toArray());
    }

    private double[] phases() {
        double[] phases = samples.stream().mapToDouble(this::phase).toArray();
        int count = phases.length;
        double[] gaps = IntStream.range(0, count)
                .mapToDouble(k -> (k + 1 < count ? phases[k + 1] : phases[0] + TURN) - phases[k])
                .toArray();
        for (int k = 0; k < count; k++) {
            if (gaps[k] < PRINTED_ANGLE) {
                throw apart(samples.get(k), samples.get((k + 1) % count), "they are at the same azimuth");
            }
        }
        warnOfWideGap(gaps);
        double[] even = IntStream.range(0, count)
                .mapToDouble(k -> phases[0] + k * TURN / count)
                .toArray();
        return IntStream.range(0, count).allMatch(k -> Math.abs(phases[k] - even[k]) < PRINTED_ANGLE) ? even : phases;
    }

    private void warnOfWideGap(double[] gaps) {
        double usual = Arrays.stream(gaps).sorted().toArray()[(gaps.length - 1) / 2];
        int widest = IntStream.range(0, gaps.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> gaps[k]))
                .orElseThrow();
        if (gaps[widest] > WIDE_GAP * usual) {
            reading.note(Note.warning(String.format(
                    Locale.ROOT,
                    "There is no linearisation for %.0f degrees after %s, where others are %.0f degrees apart. Its"
                            + " neighbours fill the gap; check that no file is missing.",
                    Math.toDegrees(gaps[widest]),
                    FileNames.name(samples.get(widest).file()),
                    Math.toDegrees(usual))));
        }
    }

    private void requireSteady(ToDoubleFunction<Linearization> speed, String what, String unit) {
        List<Linearization> known = samples.stream()
                .filter(sample -> Double.isFinite(speed.applyAsDouble(sample)))
                .toList();
        if (known.isEmpty()) {
            return;
        }
        Linearization slowest = Collections.min(known, Comparator.comparingDouble(speed));
        Linearization fastest = Collections.max(known, Comparator.comparingDouble(speed));
        double least = speed.applyAsDouble(slowest);
        double most = speed.applyAsDouble(fastest);
        double spread = (most - least) / Math.max(Math.abs(least), Math.abs(most));
        String range = String.format(Locale.ROOT, "%.4g and %.4g %s", least, most, unit);
        boolean isOneRun = Runs.of(slowest).equals(Runs.of(fastest));
        if (spread > (isOneRun ? SAME_OPERATING_POINT : STEADY)) {
            throw apart(slowest, fastest, "their " + what + " are " + range);
        }
        if (spread > STEADY) {
            reading.note(Note.warning("The " + what + " lie between " + range
                    + ", so the turbine had not settled. The mean rotor speed" + " gives the period."));
        }
    }

    private static void requireSameSignals(Linearization first, Linearization other) {
        if (!sizes(first).equals(sizes(other))) {
            throw apart(first, other, "one has " + sizes(first) + ", the other " + sizes(other));
        }
        List<Signal> these = signals(first);
        List<Signal> those = signals(other);
        for (int i = 0; i < Math.min(these.size(), those.size()); i++) {
            if (!these.get(i).name().equals(those.get(i).name())) {
                throw apart(
                        first,
                        other,
                        "one has '" + FileFaults.excerpt(these.get(i).name()) + "' where the other has '"
                                + FileFaults.excerpt(those.get(i).name()) + "'");
            }
        }
    }

    private static String sizes(Linearization sample) {
        Linearization.Matrices step = sample.matrices();
        return step.a().numCols + " states, " + step.d().numCols + " inputs and " + step.d().numRows + " outputs";
    }

    private static List<Signal> signals(Linearization sample) {
        Names names = sample.names();
        return Stream.of(names.states(), names.inputs(), names.outputs())
                .flatMap(List::stream)
                .toList();
    }

    static RefusalException apart(Linearization first, Linearization second, String reason) {
        return FileFaults.badFile(
                "%s and %s do not belong together: %s. Give the files of one turn at one operating point.",
                first.file(), second.file(), reason);
    }
}

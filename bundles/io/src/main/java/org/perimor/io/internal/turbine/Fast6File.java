package org.perimor.io.internal.turbine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.text.TextFile;

/**
 * Reads the linearisations of FAST v6 and v7. For each azimuth there is a table with the rows
 * {@code x' | x | A | B | Bd} and one with {@code y | C | D | Dd}. The wind disturbances become the last inputs.
 */
final class Fast6File {
    private static final Pattern STATE = Pattern.compile("Row/column ?\\d++ = (.*)");
    private static final Pattern INPUT = Pattern.compile("Column ?\\d++ = (.*?) \\(([^()]*+)\\)(?: [^()]*+)?");
    private static final Pattern OUTPUT = Pattern.compile("Row ?\\d++ = (.*?) ?\\((.*)\\)");
    private static final Pattern AZIMUTH = Pattern.compile("-++ Azimuth = ?(\\S++) deg.*");

    private final Path path;
    private final TextFile file;
    private final MatrixRows numbers;
    private final Summary summary;
    private final int states;
    private final int inputs;
    private final int outputs;

    Fast6File(Path path, TextFile file) throws IOException {
        this.path = path;
        this.file = file;
        numbers = new MatrixRows(file);
        summary = new Summary(file);
        states = Limits.count(2, summary.count("(enabled) DOFs"));
        inputs = Limits.count((long) summary.count("NInputs") + summary.count("NDisturbs"));
        outputs = summary.count("Number of output measurements");
        Limits.requireStored(((double) states + outputs) * (states + inputs + 1.0), (double) Files.size(path));
    }

    List<Linearization> read() throws IOException {
        if (summary.count("MdlOrder") != 1) {
            throw FileFaults.badFile("The model is of second order. Linearise it again with MdlOrder = 1.");
        }
        Names names = names();
        double rotorSpeed = rotorSpeed();
        var samples = new ArrayList<Linearization>();
        while (file.skipBlankLines()) {
            Matcher azimuth = AZIMUTH.matcher(nextLine());
            if (azimuth.matches()) {
                double radians = Math.toRadians(file.number(azimuth.group(1)));
                Linearization.Matrices matrices = matrices();
                samples.add(new Linearization(
                        path, radians, rotorSpeed, Double.NaN, Map.of(), numbers.digits(), names, matrices));
            }
        }
        int stated = summary.count("NAzimStep");
        if (samples.isEmpty() || samples.size() != stated) {
            throw FileFaults.damaged("it states " + stated + " azimuths, but has " + samples.size());
        }
        return samples;
    }

    /** Older versions give only the period, and a parked rotor has none. */
    private double rotorSpeed() {
        double period = summary.find("Period of steady state solution").orElse(0);
        double speed = summary.find("rotor speed, RotSpeed").orElse(1);
        return period > 0 ? Math.copySign(2 * Math.PI / period, speed) : 0;
    }

    private String nextLine() throws IOException {
        return String.join(" ", TextFile.words(file.nextFilled()));
    }

    private Names names() throws IOException {
        var positions = new ArrayList<Signal>();
        var inputNames = new ArrayList<Signal>();
        var outputNames = new ArrayList<Signal>();
        for (String line = nextLine(); !line.startsWith("Linearized State Matrices"); line = nextLine()) {
            addIfMatches(STATE.matcher(line), positions);
            addIfMatches(INPUT.matcher(line), inputNames);
            addIfMatches(OUTPUT.matcher(line), outputNames);
        }
        Stream<Signal> rates = positions.stream().map(dof -> new Signal("First time derivative of " + dof.name(), ""));
        return new Names(
                inputNames.size() == inputs ? inputNames : List.of(),
                outputNames.size() == outputs ? outputNames : List.of(),
                2 * positions.size() == states
                        ? Stream.concat(positions.stream(), rates).toList()
                        : List.of());
    }

    private static void addIfMatches(Matcher line, List<Signal> signals) {
        if (line.matches()) {
            signals.add(new Signal(
                    line.group(1), line.groupCount() > 1 ? line.group(2).strip() : ""));
        }
    }

    private Linearization.Matrices matrices() throws IOException {
        List<double[]> upper = table(states, 2, "A and B");
        List<double[]> lower = table(outputs, 1, "C and D");
        return new Linearization.Matrices(
                MatrixRows.columns(upper, 2, states),
                MatrixRows.columns(upper, 2 + states, inputs),
                MatrixRows.columns(lower, 1, states),
                MatrixRows.columns(lower, 1 + states, inputs));
    }

    private List<double[]> table(int rows, int operatingPoints, String matrices) throws IOException {
        while (rows > 0 && file.skipBlankLines() && TextFile.trim(file.peek()).matches("(op |Deriv|Measur).*")) {
            file.next();
        }
        return numbers.next(rows, operatingPoints + states + inputs, matrices);
    }
}

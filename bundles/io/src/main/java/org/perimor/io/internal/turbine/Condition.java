package org.perimor.io.internal.turbine;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.perimor.core.model.Signal;

/** What sets a turbine's operating point beside its rotor speed, as the operating values of its signals show it. */
enum Condition {
    WIND("wind speeds", "m/s", "horizontal (hub-height )?wind speed|Wind1VelX|WindVxi", 0.02, 0.01),
    PITCH("blade pitches", "deg", "blade[ -](\\d )?pitch command|BldPitch\\d|BlPitchC?\\d", 0, 0.5),
    TORQUE("generator torques", "kN m", "generator torque|GenTq", 0.1, 0.001),
    YAW("yaw angles", "deg", "yaw angle|NacYaw\\b", 0, 2);

    private final String plural;
    private final String unit;
    private final Pattern signal;
    private final double share;
    private final double least;

    /** Two values are the same if they differ by less than the share, or than the least difference. */
    Condition(String plural, String unit, String signal, double share, double least) {
        this.plural = plural;
        this.unit = unit;
        this.signal = Pattern.compile(signal, Pattern.CASE_INSENSITIVE);
        this.share = share;
        this.least = least;
    }

    /** Returns the mean of the signals that show each condition, so that a cyclic pitch cancels over the blades. */
    static Map<Condition, Double> of(Map<Signal, Double> operatingValues) {
        var conditions = new EnumMap<Condition, Double>(Condition.class);
        for (Condition condition : values()) {
            operatingValues.entrySet().stream()
                    .filter(value ->
                            condition.signal.matcher(value.getKey().name()).find())
                    .mapToDouble(
                            value -> value.getValue() * factor(value.getKey().unit()))
                    .filter(Double::isFinite)
                    .average()
                    .ifPresent(mean -> conditions.put(condition, mean));
        }
        return conditions;
    }

    private static double factor(String unit) {
        return unit.equals("rad") ? Math.toDegrees(1) : unit.matches("N[- ]?m") ? 1e-3 : 1;
    }

    /** Returns how two values differ, if they do. */
    Optional<String> difference(double first, double second) {
        return Math.abs(first - second) > Math.max(least, share * Math.max(Math.abs(first), Math.abs(second)))
                ? Optional.of(String.format(Locale.ROOT, "their %s are %.4g and %.4g %s", plural, first, second, unit))
                : Optional.empty();
    }
}

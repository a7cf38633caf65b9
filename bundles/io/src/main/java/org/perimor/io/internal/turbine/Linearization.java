package org.perimor.io.internal.turbine;

import java.nio.file.Path;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.model.Names;

/**
 * A turbine's continuous-time matrices at one azimuth.
 *
 * @param azimuth in radians
 * @param rotorSpeed in radians a second
 * @param windSpeed in metres a second, or NaN if the file does not say
 * @param conditions those that the operating values of its signals show
 * @param digits the most significant digits with which an entry of its matrices is printed
 */
record Linearization(
        Path file,
        double azimuth,
        double rotorSpeed,
        double windSpeed,
        Map<Condition, Double> conditions,
        int digits,
        Names names,
        Matrices matrices) {
    /** Returns the value of a condition, or NaN if neither the header nor the operating values show it. */
    double value(Condition condition) {
        return condition == Condition.WIND && Double.isFinite(windSpeed)
                ? windSpeed
                : conditions.getOrDefault(condition, Double.NaN);
    }

    record Matrices(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {}
}

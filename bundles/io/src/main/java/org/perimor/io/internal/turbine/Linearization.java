package org.perimor.io.internal.turbine;

import java.nio.file.Path;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.model.Names;

/**
 * A turbine's continuous-time matrices at one azimuth.
 *
 * @param azimuth in radians
 * @param rotorSpeed in radians a second
 * @param windSpeed in metres a second, or NaN if the file does not say
 */
record Linearization(Path file, double azimuth, double rotorSpeed, double windSpeed, Names names, Matrices matrices) {
    record Matrices(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {}
}

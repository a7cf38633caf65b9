/** The linearisations of wind turbines that OpenFAST and FAST write. */
@NullMarked
package org.perimor.io.internal.turbine;

import org.jspecify.annotations.NullMarked;

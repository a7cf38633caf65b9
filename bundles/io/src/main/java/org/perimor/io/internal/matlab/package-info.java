/** The files of MATLAB and Octave. */
@NullMarked
package org.perimor.io.internal.matlab;

import org.jspecify.annotations.NullMarked;

/** Matrices as values, and their decompositions on either back end. */
@NullMarked
package org.perimor.core.linalg.internal;

import org.jspecify.annotations.NullMarked;

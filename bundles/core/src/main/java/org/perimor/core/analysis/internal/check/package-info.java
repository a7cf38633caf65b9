/** Holds figures against direct solves with the matrices that the user gave. */
@NullMarked
package org.perimor.core.analysis.internal.check;

import org.jspecify.annotations.NullMarked;

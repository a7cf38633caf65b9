/** Turns blocks and wires into one model. */
@NullMarked
package org.perimor.core.transform.internal.wiring;

import org.jspecify.annotations.NullMarked;

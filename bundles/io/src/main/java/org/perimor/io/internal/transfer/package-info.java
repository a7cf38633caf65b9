/** Gives the transfer functions of a file a state-space form. */
@NullMarked
package org.perimor.io.internal.transfer;

import org.jspecify.annotations.NullMarked;

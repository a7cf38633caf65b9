/** Threads, memory and the gathering of notes. */
@NullMarked
package org.perimor.core.internal;

import org.jspecify.annotations.NullMarked;

/** Takes a dense model apart into what can be reduced and what must be kept. */
@NullMarked
package org.perimor.core.analysis.internal.parts;

import org.jspecify.annotations.NullMarked;

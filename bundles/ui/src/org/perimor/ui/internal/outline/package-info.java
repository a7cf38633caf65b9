/** The parts of a model as the Outline and the Properties view show them. */
@NullMarked
package org.perimor.ui.internal.outline;

import org.jspecify.annotations.NullMarked;

/** The diagram that is being edited, and what is known about it. Nothing here draws. */
@NullMarked
package org.perimor.diagram.internal.document;

import org.jspecify.annotations.NullMarked;

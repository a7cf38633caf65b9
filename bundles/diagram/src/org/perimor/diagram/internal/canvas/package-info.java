/** The drawing area: GEF's edit parts, policies and figures. */
@NullMarked
package org.perimor.diagram.internal.canvas;

import org.jspecify.annotations.NullMarked;

/** Drives the diagram editor in a running workbench. */
@NullMarked
package org.perimor.tests.diagram;

import org.jspecify.annotations.NullMarked;

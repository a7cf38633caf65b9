/** The diagram editor as a part of the workbench: its file, actions, outline and wizard. */
@NullMarked
package org.perimor.diagram.internal;

import org.jspecify.annotations.NullMarked;

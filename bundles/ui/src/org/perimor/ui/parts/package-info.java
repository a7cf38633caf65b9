/** What the diagram editor needs to take part in the wizards and the views. This is not API for others. */
@NullMarked
package org.perimor.ui.parts;

import org.jspecify.annotations.NullMarked;

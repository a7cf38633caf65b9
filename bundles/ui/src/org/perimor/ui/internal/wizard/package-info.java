/** The wizards. Each has one page that is checked as the user types, and ends by starting a job. */
@NullMarked
package org.perimor.ui.internal.wizard;

import org.jspecify.annotations.NullMarked;

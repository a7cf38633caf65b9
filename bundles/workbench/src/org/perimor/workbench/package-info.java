/** What the workbench needs without widgets: contributed methods and formats, jobs and progress. */
@NullMarked
package org.perimor.workbench;

import org.jspecify.annotations.NullMarked;

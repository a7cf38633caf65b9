/** Drives the editors, views and wizards in a running workbench, through their widgets. */
@NullMarked
package org.perimor.tests.workbench;

import org.jspecify.annotations.NullMarked;

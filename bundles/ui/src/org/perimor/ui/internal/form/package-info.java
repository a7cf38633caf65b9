/** Fields and read-outs that editors and wizards share. */
@NullMarked
package org.perimor.ui.internal.form;

import org.jspecify.annotations.NullMarked;

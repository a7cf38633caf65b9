/** Block diagrams and their files. Only Perimor's own bundles may use this package. */
@NullMarked
package org.perimor.io.diagram;

import org.jspecify.annotations.NullMarked;

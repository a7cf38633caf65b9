/** JUnit 5 suites for authors of extensions. A test class extends one, and names the method or the format to try. */
@NullMarked
package org.perimor.contracts;

import org.jspecify.annotations.NullMarked;

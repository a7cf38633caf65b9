package org.perimor.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/** Runs a class's examples and properties on EJML as well. JUnit and jqwik each have their own kind of tag. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Tag("backends")
@net.jqwik.api.Tag("backends")
public @interface OnBothBackends {}

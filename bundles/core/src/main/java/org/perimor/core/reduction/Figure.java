package org.perimor.core.reduction;

/**
 * A number that one method reports.
 *
 * @param key its key in JSON, such as {@code liftedAt}
 * @param label its name for people, such as "Lifted at step"
 */
public record Figure(String key, String label, Number value) {}

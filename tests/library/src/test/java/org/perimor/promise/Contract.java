package org.perimor.promise;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What Perimor offers its users, and what it demands of them. A later version may offer more, and demand less. */
final class Contract {
    /** Says that users may implement or extend a subject, so that a new demand of it would break their code. */
    static final String OPEN = "may be implemented";

    private static final String DEMANDS = " demands ";

    private final Set<String> lines = new TreeSet<>();

    /** Adds a fact about a subject, whose name has no blank. */
    void offer(String subject, String fact) {
        lines.add(subject + " " + fact);
    }

    void demand(String subject, String duty) {
        lines.add(subject + DEMANDS + duty);
    }

    List<String> lines() {
        return List.copyOf(lines);
    }

    /** Returns how this contract breaks an earlier one, given by its lines. */
    List<String> breaches(List<String> earlier) {
        var breaches = new ArrayList<String>();
        for (String line : earlier) {
            if (!line.contains(DEMANDS) && !lines.contains(line)) {
                breaches.add("Gone: " + line);
            }
        }
        for (String line : lines) {
            String subject = line.substring(0, line.indexOf(' '));
            if (line.contains(DEMANDS) && earlier.contains(subject + " " + OPEN) && !earlier.contains(line)) {
                breaches.add("New: " + line);
            }
        }
        return breaches;
    }
}

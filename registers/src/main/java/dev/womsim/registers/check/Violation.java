package dev.womsim.registers.check;

import java.util.List;

/**
 * A schedule under which an algorithm breaks its claim.
 *
 * @param schedule the steps, in the form that {@link Checker#replay} takes
 * @param timeline the same for people; {@code c3=1} is a read of cell 3 that found it set
 */
public record Violation(String cause, Script script, String schedule, List<String> timeline) {}

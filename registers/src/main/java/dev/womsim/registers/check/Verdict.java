package dev.womsim.registers.check;

import java.util.Optional;

/**
 * What the checker found.
 *
 * @param schedules schedules followed to their end, or into a state that had been seen before
 * @param states states that the systematic searches entered
 * @param exhaustive whether every schedule of the script is covered, with any crashes
 * @param ranOutOfCells whether a write did in some schedule, and so was held only to having no
 *     effect
 */
public record Verdict(
    long schedules,
    long states,
    boolean exhaustive,
    boolean ranOutOfCells,
    Optional<Violation> violation) {}

package dev.womsim.tools.trace;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a user has said about how to read a trace.
 *
 * @param unit bytes in a unit of address and size, for the format that does not show it
 * @param devices those to keep; all if it is empty
 * @param action the one of blkparse's that counts
 */
public record Reading(
    Optional<String> format,
    OptionalInt unit,
    List<String> devices,
    Optional<String> action,
    boolean skipBadLines) {

  public static final Reading USUAL =
      new Reading(Optional.empty(), OptionalInt.empty(), List.of(), Optional.empty(), false);

  public Reading {
    if (format.isPresent() && !Trace.FORMATS.contains(format.get())) {
      throw new IllegalArgumentException(
          "unknown format '" + format.get() + "': use one of " + String.join(", ", Trace.FORMATS));
    }
    if (action.isPresent() && !action.get().matches("[" + BlkparseFormat.ACTIONS + "]")) {
      throw new IllegalArgumentException(
          "--action "
              + action.get()
              + " is impossible: use one of the letters "
              + BlkparseFormat.ACTIONS);
    }
  }
}

package dev.womsim.tools.trace.request;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a user has said about how to read a trace.
 *
 * @param unit bytes in a unit of both address and size, for the formats that do not show it
 * @param devices those to keep; all if it is empty
 * @param action the one of the kernel's that counts
 * @param member the file of a tar archive
 */
public record Reading(
    Optional<String> format,
    OptionalInt unit,
    OptionalInt offsetUnit,
    OptionalInt sizeUnit,
    List<String> devices,
    Optional<String> action,
    boolean skipBadLines,
    Columns columns,
    Optional<String> member) {
  public static final Reading USUAL = of(Optional.empty(), false);

  public Reading {
    if (action.isPresent() && !action.get().matches("[" + Actions.LETTERS + "]")) {
      throw new IllegalArgumentException(
          "`action` " + action.get() + " is impossible: use one of the letters " + Actions.LETTERS);
    }
  }

  /** Returns one that says nothing else. */
  public static Reading of(Optional<String> format, boolean skipBadLines) {
    OptionalInt none = OptionalInt.empty();
    return new Reading(
        format,
        none,
        none,
        none,
        List.of(),
        Optional.empty(),
        skipBadLines,
        Columns.NONE,
        Optional.empty());
  }

  public OptionalInt givenOffsetUnit() {
    return offsetUnit.isPresent() ? offsetUnit : unit;
  }

  public OptionalInt givenSizeUnit() {
    return sizeUnit.isPresent() ? sizeUnit : unit;
  }
}

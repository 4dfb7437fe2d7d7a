package dev.womsim.tools.trace.request;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What a reader knows of its file.
 *
 * @param surveyed the {@linkplain Actions#best action} that an earlier pass found best to count
 */
public record Origin(Path file, Reading reading, Optional<String> surveyed) {
  public Origin(Path file, Reading reading) {
    this(file, reading, Optional.empty());
  }

  /** Tells whether the action to count is still open, for a format that has actions. */
  public boolean lacksAction() {
    return reading.action().isEmpty() && surveyed.isEmpty();
  }

  public IllegalArgumentException refusal(String causeAndRemedy) {
    return new IllegalArgumentException(file + ": " + causeAndRemedy);
  }

  /** Refuses the options of text formats for a binary one, so that none is silently lost. */
  public void requireNoTextOptions(String format) {
    if (reading.givenOffsetUnit().isPresent() || reading.givenSizeUnit().isPresent()) {
      throw refusal(
          "the "
              + format
              + " format has its own units; leave out `unit`, `offset-unit` and `size-unit`");
    }
    if (reading.columns().isGiven()) {
      throw refusal(
          "the "
              + format
              + " format has no columns; leave out `columns` and the other table options");
    }
  }

  public void requireNoDevices(String format) {
    if (!reading.devices().isEmpty()) {
      throw refusal("the " + format + " format has one device; leave out `device`");
    }
  }
}

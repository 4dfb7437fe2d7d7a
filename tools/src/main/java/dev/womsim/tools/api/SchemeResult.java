package dev.womsim.tools.api;

import java.util.Optional;
import java.util.OptionalDouble;

/** What one scheme did during the measured writes, which leave out the prefill and the warm-up. */
public interface SchemeResult {
  String name();

  /** Tells whether the scheme has no WOM code. */
  boolean isControl();

  /** Tells whether the figures are estimates from counts mode. */
  boolean isEstimate();

  /** Returns the host's page writes. */
  long hostWrites();

  long pagePrograms();

  /** Returns the block erases. */
  long erases();

  /** Returns page programs for each host write. */
  Figure writeAmplification();

  /** Returns the erases of {@code plain} over these, if it ran and both erased. */
  Optional<Figure> eraseDeferral();

  /**
   * Returns any number that a result has in JSON, such as {@code gcCopies}, {@code cellWear.max} or
   * {@code lifetimeGain}; or nothing, where this run does not tell it.
   *
   * @throws IllegalArgumentException if no result has such a number
   */
  Optional<Figure> figure(String name);

  /** A number, and how sure it is. */
  interface Figure {
    double value();

    /** Returns half the width of its 95% interval, if the run tells one. */
    OptionalDouble ci95();
  }
}

package dev.womsim.tools.trace.format;

import dev.womsim.tools.trace.request.Reading;
import dev.womsim.tools.trace.request.Request;

/** The bytes in a format's units of address and size, and how far they can be trusted. */
public record Units(int offset, int size, Trust trust) {
  public static final int PAGE = 4096;

  /** Who has the units from where. */
  public enum Trust {
    /** One tool writes the format. */
    FIXED,
    /** Many scripts write it, and most agree. */
    USUAL,
    /** Nothing in the file vouches for them. */
    GUESSED
  }

  /** Returns these units with those that a user has given in their place. */
  public Units under(Reading reading) {
    return new Units(
        reading.givenOffsetUnit().orElse(offset), reading.givenSizeUnit().orElse(size), trust);
  }

  /** Turns the numbers of a row into bytes. */
  public void scale(Request request) {
    request.offset = Request.inBytes(request.offset, offset);
    request.length = Request.inBytes(request.length, size);
  }
}

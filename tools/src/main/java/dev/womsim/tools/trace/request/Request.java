package dev.womsim.tools.trace.request;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One request of a trace. A reader fills the same object again and again. */
public final class Request {
  /** The most bytes in one request. Linux counts them in 32 bits. */
  public static final long MAX_LENGTH = 1L << 32;

  /** The end of the largest address space. */
  public static final long MAX_END = 1L << 50;

  public static final int SECTOR = 512;
  public static final int NO_HINT = -1;
  public static final int MAX_HINT = 0xFFFF;

  /** What a request does. */
  public enum Kind {
    READ,
    WRITE,
    TRIM
  }

  public Kind kind = Kind.READ;

  /** The address space, numbered from 0 in order of appearance. */
  public int device;

  public int hint = NO_HINT;
  public long offset;
  public long length;

  /** The bytes written, if the trace has them. They last until the next request. */
  public byte @Nullable [] contents;

  public boolean hashed;
  public long hash;

  /** Saturates, so that the limits see a number that is too large. */
  public static long inBytes(long units, int unit) {
    return units <= Integer.MAX_VALUE || units <= Long.MAX_VALUE / unit
        ? units * unit
        : Long.MAX_VALUE;
  }

  /** A trim moves no data, and may span a whole device. */
  public void requireWithinLimits() {
    if (length > MAX_LENGTH && kind != Kind.TRIM) {
      throw new BadRow("the size passes the limit of 4 GiB for a request");
    }
    if (offset > MAX_END - length) {
      throw new BadRow("the address passes the limit of 1 PiB");
    }
  }

  /** Returns what a placement is told: the trace's own hint, or else the device. */
  public int hint() {
    return hint == NO_HINT ? device : hint;
  }

  /** Returns a hash of the bytes, if the trace has one in their place. */
  public OptionalLong hash() {
    return hashed ? OptionalLong.of(hash) : OptionalLong.empty();
  }
}

package dev.womsim.tools.trace;

import org.jspecify.annotations.Nullable;

/** One request of a trace. A reader fills the same object again and again. */
public final class Request {
  /** The most bytes in one request. */
  static final long MAX_LENGTH = 1L << 30;

  /** The end of the largest address space. */
  static final long MAX_END = 1L << 50;

  /** What a request does. */
  public enum Kind {
    READ,
    WRITE,
    TRIM
  }

  Kind kind = Kind.READ;
  int device;
  long offset;
  long length;
  byte @Nullable [] contents;

  public Kind kind() {
    return kind;
  }

  /** Returns the address space, numbered from 0 in order of appearance. */
  public int device() {
    return device;
  }

  public long offset() {
    return offset;
  }

  public long length() {
    return length;
  }

  /** Returns the bytes written, if the trace has them. They last until the next request. */
  public byte @Nullable [] contents() {
    return contents;
  }
}

package dev.womsim.registers.check;

/**
 * One operation of a history. Times come from one counter that all processes share.
 *
 * @param value what was written, or what a read returned
 * @param returned the time of return, or {@link #PENDING}
 */
public record Operation(int process, boolean isRead, long value, long call, long returned) {
  /** The time of return of an operation whose process stopped. It may have taken effect or not. */
  public static final long PENDING = Long.MAX_VALUE;

  boolean precedes(Operation other) {
    return returned < other.call;
  }

  String describe() {
    return isRead
        ? "the read of " + value + " by p" + process
        : "the write of " + value + " by p" + process;
  }
}

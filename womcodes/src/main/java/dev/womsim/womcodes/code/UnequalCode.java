package dev.womsim.womcodes.code;

/**
 * A code whose writes can have different numbers of values, if the reader knows which write it was.
 * That is its full rate. As a {@link WomCode} it takes the same bits at each write, and needs no
 * such count. A group is a number here, with its first cell as the most significant bit.
 */
public interface UnequalCode extends WomCode {
  /** What {@link #writeAs} returns if the cells cannot take the value. */
  long NO_WAY = -1;

  /** Returns how many values a write has, the first write being 0. */
  int values(int write);

  /** Returns the cells after a write, or {@link #NO_WAY}. */
  long writeAs(int write, int value, long cells);

  /** Returns the value that a write has left. */
  int readAs(int write, long cells);
}

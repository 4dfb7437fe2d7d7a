package dev.womsim.device.image.cells;

import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/** Arrays for the data areas of pages, each of which may have several users. They never change. */
public final class Frames {
  private final int size;
  private byte[][] bytes = {};
  private int[] users = {};
  private int[] programmedCells = {};

  /** Those with no user, the latest last. */
  private int[] free = {};

  private int freeCount;
  private int count;

  Frames(int size) {
    this.size = size;
  }

  /** Takes a data area in flash polarity, and returns its frame, which has one user. */
  int add(byte[] from, int offset, int cells) {
    int frame = freeCount > 0 ? free[--freeCount] : newFrame();
    if (offset == 0) {
      invert(from, bytes[frame]);
    } else {
      System.arraycopy(from, offset, bytes[frame], 0, size);
      Polarity.flip(bytes[frame], 0, size);
    }
    users[frame] = 1;
    programmedCells[frame] = cells;
    return frame;
  }

  void share(int frame) {
    users[frame]++;
  }

  public void release(int frame) {
    if (--users[frame] == 0) {
      free[freeCount++] = frame;
    }
  }

  /** Returns a frame's cells, in the papers' polarity. */
  public byte[] bytesOf(int frame) {
    return bytes[frame];
  }

  int programmedCellsOf(int frame) {
    return programmedCells[frame];
  }

  /** With one index for both arrays, the compiler makes vector operations of this. */
  private static void invert(byte[] from, byte[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = (byte) ~from[i];
    }
  }

  private int newFrame() {
    if (count == bytes.length) {
      int room = 2 * count + 1;
      bytes = Arrays.copyOf(bytes, room);
      users = Arrays.copyOf(users, room);
      programmedCells = Arrays.copyOf(programmedCells, room);
      free = Arrays.copyOf(free, room);
    }
    bytes[count] = new byte[size];
    return count++;
  }
}

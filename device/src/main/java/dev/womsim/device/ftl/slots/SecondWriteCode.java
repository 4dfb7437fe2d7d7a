package dev.womsim.device.ftl.slots;

/** The code of a second write, with the contract of the {@code ReuseCode} that a scheme gives. */
public interface SecondWriteCode {
  /** Returns the free cells that so many bytes need beyond those for the message. */
  default int extraCells(int cellBytes) {
    return 0;
  }

  boolean write(byte[] message, byte[] cells);

  void read(byte[] cells, byte[] message);

  void readAgain(byte[] cells, int changed, byte[] message);
}

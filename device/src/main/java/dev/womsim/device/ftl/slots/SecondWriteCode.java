package dev.womsim.device.ftl.slots;

/** The code of a second write, with the contract of the {@code ReuseCode} that a scheme gives. */
public interface SecondWriteCode {
  boolean write(byte[] message, byte[] cells);

  void read(byte[] cells, byte[] message);

  void readAgain(byte[] cells, int changed, byte[] message);
}

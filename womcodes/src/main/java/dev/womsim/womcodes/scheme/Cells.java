package dev.womsim.womcodes.scheme;

import dev.womsim.device.nand.Polarity;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;

/** How bytes are put into part of a slot: through a code, or as they are. */
interface Cells {
  /** Bytes as they are, in flash polarity like a plain page, and only ever into erased cells. */
  Cells UNCODED =
      new Cells() {
        @Override
        public long size(int length) {
          return length;
        }

        @Override
        public boolean write(byte[] data, int length, byte[] slot, int offset) {
          if (!Polarity.isErased(slot, offset, length)) {
            return false;
          }
          System.arraycopy(data, 0, slot, offset, length);
          return true;
        }

        @Override
        public void read(byte[] slot, int offset, byte[] data, int length) {
          System.arraycopy(slot, offset, data, 0, length);
        }
      };

  /** Returns the bytes of cells that {@code length} bytes take. */
  long size(int length);

  /** Returns how many writes erased cells take whatever the data, if that is known. */
  default OptionalInt sureWrites() {
    return OptionalInt.of(1);
  }

  /** Takes how many versions of each size have room for their parity. */
  default void limitVersions(IntUnaryOperator versionsOfSize) {}

  /** Writes data over the cells from {@code offset}; if it cannot, the slot is unchanged. */
  boolean write(byte[] data, int length, byte[] slot, int offset);

  /** Writes as well, but if it cannot, the slot is of no further use. */
  default boolean writeOrSpoil(byte[] data, int length, byte[] slot, int offset) {
    return write(data, length, slot, offset);
  }

  void read(byte[] slot, int offset, byte[] data, int length);
}

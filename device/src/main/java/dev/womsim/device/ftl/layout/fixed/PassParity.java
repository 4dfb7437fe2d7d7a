package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.parity.Codewords;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.ftl.slots.SlotBuffer;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.ftl.slots.TranslatedSlots;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;

/**
 * The parity of recoded slots. After the scheme's data bytes, each pass has a checksum and the
 * parity of both, in cells of its own.
 */
final class PassParity {
  private final Codewords codewords;
  private final int dataBytes;
  private final int covered;
  private final byte[] cells;

  PassParity(Codewords codewords, int schemeDataBytes, byte[] cells) {
    this.codewords = codewords;
    this.dataBytes = schemeDataBytes;
    this.covered = dataBytes + PlainSlot.SPARE_BYTES;
    this.cells = cells;
  }

  static int bytesOfPass(ParitySizes parity, int schemeDataBytes) {
    return PlainSlot.SPARE_BYTES + parity.ofRun(schemeDataBytes + PlainSlot.SPARE_BYTES);
  }

  /**
   * Returns a recoder of slots, for one of a scheme's cells. It corrects the old cells first, where
   * it can.
   */
  Recoder around(Recoder recoder) {
    return (fresh, slot, pass) -> {
      for (int earlier = pass - 1; earlier >= 0 && !load(slot, earlier, cells); ) {
        earlier--;
      }
      Arrays.fill(cells, dataBytes, cells.length, Polarity.ERASED);
      boolean recoded = recoder.recode(fresh, cells, pass);
      store(cells, pass, slot);
      return recoded;
    };
  }

  /** Returns slots that a scheme can use. */
  StoredSlots over(StoredSlots recoded, int perPlace) {
    SlotBuffer raw = recoded.newBuffer();
    return new TranslatedSlots(recoded) {
      @Override
      public SlotBuffer newBuffer() {
        return new SlotBuffer(new byte[cells.length], new byte[0]);
      }

      @Override
      public void read(int slot, SlotBuffer into) {
        below.read(slot, raw);
        if (!load(raw.cells(), slot % perPlace, into.cells())) {
          Codewords.spoil(into.cells(), dataBytes);
        }
      }

      @Override
      protected byte[] toPlace(int slot, byte[] placed, int key, long sequence) {
        Arrays.fill(raw.cells(), Polarity.ERASED);
        store(placed, 0, raw.cells());
        return raw.cells();
      }
    };
  }

  private boolean load(byte[] slot, int pass, byte[] into) {
    System.arraycopy(slot, 0, into, 0, dataBytes);
    System.arraycopy(slot, startOf(pass), into, dataBytes, PlainSlot.SPARE_BYTES);
    Arrays.fill(into, covered, into.length, Polarity.ERASED);
    return codewords.correctRun(into, 0, covered, slot, startOf(pass) + PlainSlot.SPARE_BYTES);
  }

  private void store(byte[] from, int pass, byte[] slot) {
    System.arraycopy(from, 0, slot, 0, dataBytes);
    System.arraycopy(from, dataBytes, slot, startOf(pass), PlainSlot.SPARE_BYTES);
    codewords.protectRun(from, 0, covered, slot, startOf(pass) + PlainSlot.SPARE_BYTES);
  }

  private int startOf(int pass) {
    return dataBytes + pass * bytesOfPass(codewords.sizes(), dataBytes);
  }
}

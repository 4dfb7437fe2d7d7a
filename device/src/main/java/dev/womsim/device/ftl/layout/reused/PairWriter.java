package dev.womsim.device.ftl.layout.reused;

import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.nand.Chip;
import java.util.Optional;

/** Makes a second write: reads two pages of a block, codes a slot onto them, and programs them. */
final class PairWriter implements Pairs {
  private final Chip chip;
  private final Optional<SecondWriteCode> code;
  private final PagePair pair;
  private final Tag tag = new Tag();
  private int lowerPage;
  private boolean madeAny;

  PairWriter(Chip chip, Optional<SecondWriteCode> code) {
    this.chip = chip;
    this.code = code;
    this.pair = new PagePair(chip.geometry());
  }

  @Override
  public boolean load(int block, int page, boolean isLower) {
    byte[] into = isLower ? pair.lower : pair.upper;
    lowerPage = isLower ? page : lowerPage;
    chip.read(block, page, 0, into, 0, into.length);
    return pair.isUntouched(into);
  }

  @Override
  public boolean encode(byte[] cells) {
    pair.gather();
    System.arraycopy(cells, 0, pair.message, 0, pair.message.length);
    return code.orElseThrow().write(pair.message, pair.coded);
  }

  @Override
  public void program(int slot, byte[] cells, int key, long sequence, int flags) {
    int pagesPerBlock = chip.geometry().pagesPerBlock();
    int block = slot / 2 / pagesPerBlock;
    pair.scatter();
    pair.markLower();
    tag.write(
        key,
        sequence,
        lowerPage,
        flags,
        pair.upper,
        chip.geometry().pageSize() + PagePair.SECOND_TAG);
    chip.program(block, lowerPage, pair.lower);
    chip.program(block, slot / 2 % pagesPerBlock, pair.upper);
    madeAny = true;
  }

  @Override
  public void markPass(int block) {
    chip.program(block, 0, chip.geometry().pageSize() + SpareArea.PASS_MARK, new byte[1], 0, 1);
  }

  boolean madeAny() {
    return madeAny;
  }
}

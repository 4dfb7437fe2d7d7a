package dev.womsim.device.image;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.image.ImageLayout.BlockWord;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Erases blocks. Each page is one change, which clears its cells and adds them to their wear. A
 * word names the block meanwhile, so that an erase that was killed is finished by doing it again.
 */
final class Eraser {
  private final Parts parts;
  private final ImageLayout layout;
  private final SlicedWear wear;
  private final int stride;
  private final byte[] erased;
  private final byte[] left;
  private final byte[] zeros;

  Eraser(Parts parts, SlicedWear wear) {
    this.parts = parts;
    this.layout = parts.layout();
    this.wear = wear;
    this.stride = layout.pageStride();
    this.erased = new byte[stride + Levels.SLACK];
    this.left = new byte[erased.length];
    this.zeros = new byte[erased.length];
  }

  void erase(int block) {
    if (parts.isBad(block)) {
      throw Refusals.bad("erase", block);
    }
    wear.readyToEndCycle(block);
    long erases = parts.regions().get(block, BlockWord.ERASES);
    boolean worn = erases >= parts.dice().lifeOf(block);
    boolean fails = worn || parts.dice().eraseFails(block, erases);
    Tear tear = parts.power().beginOperation();
    if (tear != null) {
      if (!fails) {
        tear(block, tear);
      }
      throw Power.cutIn("erase", block);
    }
    if (fails) {
      parts.put(block, BlockWord.BAD, 1);
      parts.changes().commit();
      throw Refusals.failedErase(block, worn, erases);
    }
    eraseAll(block);
  }

  /** Finishes the erase that a killed process left, if there is one. */
  void resume() {
    int block = (int) parts.regions().main().word(ImageLayout.ERASING) - 1;
    if (block >= 0) {
      wear.readyToEndCycle(block);
      eraseAll(block);
    }
  }

  private void eraseAll(int block) {
    begin(block);
    for (int page = 0; page < parts.regions().usedPages(block); page++) {
      if (wear.isCounting()) {
        parts.load(block, page, 0, erased, 0, stride);
        wear.endCycle(block, page, erased);
      }
      parts.changes().write(0, layout.offsetOfPage(block, page), zeros, stride);
      parts.changes().commit();
    }
    end(block, true);
  }

  /** Cells that stay programmed stay in their cycle, and their pages have had their programs. */
  private void tear(int block, Tear tear) {
    Levels levels = parts.levels();
    int usedPages = parts.regions().usedPages(block);
    long programmed = 0;
    for (int page = 0; page < usedPages; page++) {
      parts.load(block, page, 0, erased, 0, stride);
      programmed += levels.countChanged(erased, zeros, stride);
    }
    BooleanSupplier torn = parts.dice().tear(parts.operations(), tear, programmed);
    long cleared = 0;
    for (int page = 0; page < usedPages; page++) {
      parts.load(block, page, 0, erased, 0, stride);
      Arrays.fill(left, (byte) 0);
      levels.changeOnly(erased, left, stride, torn);
      int changed = levels.countChanged(erased, left, stride);
      if (changed > 0) {
        begin(block);
        cleared += changed;
        for (int i = 0; i < stride; i++) {
          erased[i] ^= left[i];
        }
        if (wear.isCounting()) {
          wear.endCycle(block, page, erased);
        }
        parts.changes().write(0, layout.offsetOfPage(block, page), left, stride);
        parts.changes().commit();
      }
    }
    if (cleared > 0 || tear == Tear.ALL) {
      end(block, cleared == programmed);
    }
  }

  private void begin(int block) {
    parts.regions().main().publishWord(ImageLayout.ERASING, block + 1L);
  }

  private void end(int block, boolean blank) {
    if (blank) {
      int usedPages = parts.regions().usedPages(block);
      parts.regions().main().clear(layout.offsetOfProgramCount(block, 0), usedPages);
      parts.put(block, BlockWord.USED_PAGES, 0);
    }
    parts.put(block, BlockWord.ERASES, parts.regions().get(block, BlockWord.ERASES) + 1);
    parts.count(ImageLayout.ERASES, 1);
    parts.changes().putWord(ImageLayout.ERASING, 0);
    parts.changes().commit();
  }
}

package dev.womsim.device.image.chip;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.image.age.StoredAge;
import dev.womsim.device.image.cells.Levels;
import dev.womsim.device.image.cells.PageStore;
import dev.womsim.device.image.cells.SharedPages;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.ImageLayout.BlockWord;
import dev.womsim.device.image.wear.SlicedWear;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Erases blocks. Each page is one change, which clears its cells and adds them to their wear. A
 * word names the block meanwhile, so that an erase that was killed is finished by doing it again.
 */
final class Eraser {
  private final PageStore pages;
  private final FaultModel faults;
  private final Power power;
  private final ImageLayout layout;
  private final SlicedWear wear;
  private final @Nullable StoredAge age;
  private final int stride;
  private final byte[] erased;
  private final byte[] left;
  private final byte[] zeros;

  Eraser(
      PageStore pages, SlicedWear wear, FaultModel faults, Power power, @Nullable StoredAge age) {
    this.age = age;
    this.faults = faults;
    this.power = power;
    this.pages = pages;
    this.layout = pages.layout();
    this.wear = wear;
    this.stride = layout.pageStride();
    this.erased = new byte[stride + Levels.SLACK];
    this.left = new byte[erased.length];
    this.zeros = new byte[erased.length];
  }

  void erase(int block) {
    if (pages.isBad(block)) {
      throw Refusals.bad("erase", block);
    }
    wear.readyToEndCycle(block);
    long erases = pages.regions().get(block, BlockWord.ERASES);
    boolean worn =
        erases + (age == null ? 0 : age.cycles()) >= faults.lifeOf(block)
            || (age != null && age.isWornOut(block));
    boolean fails = worn || faults.eraseFails(block, erases);
    Tear tear = power.beginOperation();
    if (tear != null) {
      if (!fails) {
        tear(block, tear);
      }
      throw Power.cutIn("erase", block);
    }
    if (fails) {
      pages.put(block, BlockWord.BAD, 1);
      pages.changes().commit();
      throw Refusals.failedErase(block, worn, erases);
    }
    eraseAll(block);
  }

  /** Finishes the erase that a killed process left, if there is one. */
  void resume() {
    int block = (int) pages.regions().main().word(ImageLayout.ERASING) - 1;
    if (block >= 0) {
      wear.readyToEndCycle(block);
      eraseAll(block);
    }
  }

  private void eraseAll(int block) {
    begin(block);
    for (int page = 0; page < pages.regions().usedPages(block); page++) {
      if (pages.shared().frameOf(block, page) != SharedPages.NONE) {
        wear.endSharedCycle(block, page);
        continue;
      }
      if (wear.isCounting()) {
        pages.load(block, page, 0, erased, 0, stride);
        wear.endCycle(block, page, erased);
      }
      pages.changes().write(0, layout.offsetOfPage(block, page), zeros, stride);
      pages.changes().commit();
    }
    end(block, true);
  }

  /** Cells that stay programmed stay in their cycle, and their pages have had their programs. */
  private void tear(int block, Tear tear) {
    Levels levels = pages.levels();
    int usedPages = pages.regions().usedPages(block);
    long programmed = 0;
    for (int page = 0; page < usedPages; page++) {
      pages.shared().unshare(block, page);
      pages.load(block, page, 0, erased, 0, stride);
      programmed += levels.countChanged(erased, zeros, stride);
    }
    BooleanSupplier torn = faults.tear(pages.operations(), tear, programmed);
    long cleared = 0;
    for (int page = 0; page < usedPages; page++) {
      pages.load(block, page, 0, erased, 0, stride);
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
        pages.changes().write(0, layout.offsetOfPage(block, page), left, stride);
        pages.changes().commit();
      }
    }
    if (cleared > 0 || tear == Tear.ALL) {
      end(block, cleared == programmed);
    }
  }

  private void begin(int block) {
    pages.regions().main().publishWord(ImageLayout.ERASING, block + 1L);
  }

  private void end(int block, boolean blank) {
    if (blank) {
      int usedPages = pages.regions().usedPages(block);
      pages
          .regions()
          .main()
          .clear(layout.offsetOfHistory(block, 0), (long) usedPages * layout.historyBytes());
      pages.put(block, BlockWord.USED_PAGES, 0);
    }
    pages.put(block, BlockWord.ERASES, pages.regions().get(block, BlockWord.ERASES) + 1);
    pages.count(ImageLayout.ERASES, 1);
    if (age != null) {
      age.table().noteErase(block);
    }
    pages.changes().putWord(ImageLayout.ERASING, 0);
    pages.changes().commit();
  }
}

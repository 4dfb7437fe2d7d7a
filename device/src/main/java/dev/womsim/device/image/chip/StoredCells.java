package dev.womsim.device.image.chip;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.image.cells.PageStore;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.ImageLayout.BlockWord;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Regions;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Single cells of one block, by atomic operations on the store. */
final class StoredCells implements BlockCells {
  private final PageStore pages;
  private final Power power;
  private final FaultModel faults;
  private final Regions regions;
  private final int block;
  private final long firstBit;
  private final long usedPagesAt;
  private final long count;
  private final int cellsPerPage;
  private final int skippedPerPage;

  /** Whether the block is ready to change, and so has nothing but zeros past its used pages. */
  private volatile boolean ready;

  StoredCells(PageStore pages, Power power, FaultModel faults, int block) {
    ImageLayout layout = pages.layout();
    Geometry geometry = layout.geometry();
    requireFit(layout.profile());
    this.pages = pages;
    this.power = power;
    this.faults = faults;
    this.regions = pages.regions();
    this.block = block;
    this.firstBit = layout.offsetOfPage(block, 0) * Byte.SIZE;
    this.usedPagesAt = layout.offsetOf(block, BlockWord.USED_PAGES);
    this.cellsPerPage = geometry.pageSize() * Byte.SIZE;
    this.count = (long) geometry.pagesPerBlock() * cellsPerPage;
    this.skippedPerPage = layout.pageStride() * Byte.SIZE - cellsPerPage;
    pages.blocks().readyToRead(block);
    pages.shared().bar(block);
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public boolean isUsed() {
    return regions.main().word(usedPagesAt) != 0;
  }

  @Override
  public boolean isProgrammed(long cell) {
    Region main = regions.main();
    long bit = bitOf(cell);
    power.require();
    return (ready || cell < main.word(usedPagesAt) * cellsPerPage) && main.isSet(bit);
  }

  @Override
  public void program(long cell) {
    Region main = regions.main();
    long bit = bitOf(cell);
    Tear tear = beginProgram();
    if (tear == null || tear == Tear.ALL) {
      set(main, cell, bit);
      main.incrementAtomically(ImageLayout.PROGRAMS);
    }
    if (tear != null) {
      throw Power.cutIn("program of cell " + cell, block);
    }
  }

  @Override
  public void program(long[] cells) {
    Region main = regions.main();
    for (long cell : cells) {
      if (Objects.checkIndex(cell, count) / cellsPerPage != cells[0] / cellsPerPage) {
        throw new IllegalArgumentException("one program takes cells of one page: split them");
      }
    }
    Tear tear = beginProgram();
    BooleanSupplier reached =
        tear == null ? () -> true : faults.tear(pages.operations(), tear, cells.length);
    boolean counts = tear == null;
    for (long cell : cells) {
      if (reached.getAsBoolean()) {
        set(main, cell, bitOf(cell));
        counts = true;
      }
    }
    if (counts) {
      main.incrementAtomically(ImageLayout.PROGRAMS);
    }
    if (tear != null) {
      throw Power.cutIn("program of " + cells.length + " cells", block);
    }
  }

  private @Nullable Tear beginProgram() {
    power.require();
    if (pages.isBad(block)) {
      throw Refusals.bad("program", block);
    }
    if (!ready) {
      regions.requireWritable();
      pages.blocks().readyToChange(block);
      ready = true;
    }
    return power.beginOperation();
  }

  private void set(Region main, long cell, long bit) {
    main.raiseWord(usedPagesAt, cell / cellsPerPage + 1);
    if (main.set(bit)) {
      main.incrementAtomically(ImageLayout.CELLS_PROGRAMMED);
    }
  }

  private long bitOf(long cell) {
    return firstBit + Objects.checkIndex(cell, count) + cell / cellsPerPage * skippedPerPage;
  }

  private static void requireFit(Profile profile) {
    Rules rules = profile.rules();
    Faults faults = profile.faults();
    String cause;
    if (rules.nop() != Rules.UNLIMITED) {
      cause = "limits the programs of a page (NOP " + rules.nop() + ")";
    } else if (rules.pageOrder() != Rules.PageOrder.ANY) {
      cause = "takes its pages in ascending order";
    } else if (rules.restrictions().programUnit() > 0) {
      cause = "limits the programs of each " + rules.restrictions().programUnit() + " bytes";
    } else if (rules.bitsPerCell() > 1) {
      cause = "has cells of several bits";
    } else if (faults.programFailures() > 0
        || faults.bitFlips() > 0
        || profile.ageing().hasErrors()) {
      cause = "has faults that strike whole pages";
    } else {
      return;
    }
    throw new FlashException(
        "chip "
            + profile.name()
            + " "
            + cause
            + ", but a register sets single binary cells, each by a program of its own and in any order:"
            + " use ideal or nor");
  }
}

package dev.womsim.device.image.chip;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.image.age.RawErrors;
import dev.womsim.device.image.cells.AgeTable;
import dev.womsim.device.image.cells.Levels;
import dev.womsim.device.image.cells.PageStore;
import dev.womsim.device.image.cells.ProgramData;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.ImageLayout.BlockWord;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Words;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.nand.Rules;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Programs pages: the rules, then the faults, then one change to the store. */
final class Programmer {
  private final PageStore pages;
  private final ImageLayout layout;
  private final Levels levels;
  private final Rules rules;
  private final StoredHistory history;
  private final FaultModel faults;
  private final Power power;

  private final @Nullable RawErrors errors;
  private final AgeTable ages;
  private final byte[] zeros;
  private final byte[] loaded;

  /** The cells that a program finds, in the papers' polarity: one of those two. */
  private byte[] found;

  private final byte[] wanted;

  /** What a read would make of the cells that a program finds. */
  private final byte[] seen;

  // The range of the page that is in those arrays: the program's own, widened to whole cells.
  private int start;
  private int size;

  Programmer(PageStore pages, FaultModel faults, Power power, @Nullable RawErrors errors) {
    this.errors = errors;
    this.ages = new AgeTable(pages);
    this.faults = faults;
    this.power = power;
    this.pages = pages;
    this.layout = pages.layout();
    this.levels = pages.levels();
    this.rules = layout.profile().rules();
    this.history = new StoredHistory(pages);
    this.zeros = new byte[layout.pageStride() + Levels.SLACK];
    this.loaded = new byte[zeros.length];
    this.found = zeros;
    this.wanted = new byte[found.length];
    this.seen = new byte[errors == null ? 0 : found.length];
  }

  void program(int block, int page, ProgramData data) {
    if (pages.isBad(block)) {
      throw Refusals.bad("program", block);
    }
    pages.blocks().readyToRead(block);
    history.require(block, page, data);
    long programs = pages.changes().word(ImageLayout.PROGRAMS);
    if (page < pages.regions().usedPages(block)
        || faults.strikeCellsOf(programs)
        || power.isCutComing()) {
      programByCells(block, page, data, programs);
      return;
    }
    pages.blocks().readyToChange(block);
    found = zeros;
    int cells = levels.countProgrammed(data);
    count(block, page, data, cells);
    if (pages.shared().takes(block) && data.isWholePage(layout.geometry().pageSize())) {
      data.addTo(pages.shared(), block, page, cells - levels.countProgrammed(data.spareOnly()));
    } else {
      // The page is void until the change counts, so its cells need no copy in the redo record.
      data.writeTo(pages.regions().main(), layout.offsetOfPage(block, page) + data.column());
    }
    pages.put(block, BlockWord.USED_PAGES, page + 1L);
    pages.changes().commit();
  }

  /**
   * Programs a shared page's data area and some spare bytes, unless the page is no erased one that
   * can share.
   */
  boolean copyBack(
      int fromBlock, int fromPage, int block, int page, byte[] spare, ProgramData data) {
    if (pages.isBad(block)
        || page < pages.regions().usedPages(block)
        || !pages.shared().takes(block)) {
      return false;
    }
    history.require(block, page, data);
    pages.blocks().readyToChange(block);
    count(
        block,
        page,
        data,
        pages.shared().programmedCellsOf(fromBlock, fromPage) + levels.countProgrammed(data));
    pages.shared().addCopy(fromBlock, fromPage, block, page, spare, data.length());
    pages.put(block, BlockWord.USED_PAGES, page + 1L);
    pages.changes().commit();
    return true;
  }

  /** Works on a copy, where old cells or faults have a say in the new ones. */
  private void programByCells(int block, int page, ProgramData data, long programs) {
    load(block, page, data.column(), data.length());
    data.copyTo(wanted, data.column() - start);
    applyOverwriteRule(block, page);
    pages.blocks().readyToChange(block);
    Tear tear = power.beginOperation();
    if (tear != null) {
      tear(block, page, data, tear);
      throw Power.cutIn("program of page " + page, block);
    }
    if (faults.programFails(programs)) {
      levels.changeOnly(found, wanted, size, faults.failure(programs));
      count(block, page, data, changedCells());
      pages.put(block, BlockWord.BAD, 1);
      store(block, page);
      throw Refusals.failedProgram(block, page);
    }
    count(block, page, data, changedCells());
    faults.flipBits(programs, wanted, data.column() - start, data.length());
    store(block, page);
  }

  private void tear(int block, int page, ProgramData data, Tear tear) {
    byte[] unfinished = wanted.clone();
    levels.changeOnly(found, wanted, size, faults.tear(pages.operations(), tear, changedCells()));
    if (changedCells() == 0) {
      return;
    }
    for (int i = 0; i < size; i++) {
      unfinished[i] ^= wanted[i];
    }
    count(block, page, data, changedCells());
    store(block, page);
    int low = rules.restrictions().pairing().partnerOf(page, layout.geometry().pagesPerBlock());
    if (low < page) {
      // A cell that is left between two levels reads either way in its low page.
      load(block, low, start, size);
      for (int i = 0; i < size; i++) {
        wanted[i] = (byte) (found[i] ^ unfinished[i]);
      }
      levels.changeOnly(found, wanted, size, faults.failure(pages.operations()));
      store(block, low);
    }
  }

  /** A mark is so few cells that a cut leaves it whole or absent. */
  void markBad(int block) {
    int column = layout.markColumn();
    load(block, 0, column, 1);
    wanted[column - start] = (byte) ~0;
    pages.blocks().readyToChange(block);
    Tear tear = power.beginOperation();
    if (tear == null || tear == Tear.ALL) {
      pages.count(ImageLayout.PROGRAMS, 1);
      pages.count(ImageLayout.CELLS_PROGRAMMED, changedCells());
      pages.put(block, BlockWord.BAD, 1);
      store(block, 0);
    }
    if (tear != null) {
      throw Power.cutIn("marking", block);
    }
  }

  /** Marks a block of a new chip, uncounted. It takes no room on the disk for the other pages. */
  void markAtFactory(int block) {
    Region main = pages.regions().main();
    long page = layout.offsetOfPage(block, 0);
    main.reserve(layout.offsetOf(block, BlockWord.ERASES), ImageLayout.BLOCK_ENTRY_SIZE);
    main.reserve(page, layout.pageStride());
    main.reserve(layout.offsetOfHistory(block, 0), layout.historyBytes());
    main.write(page + layout.markColumn(), new byte[] {(byte) ~0}, 0, 1);
    pages.regions().set(block, BlockWord.USED_PAGES, 1);
    pages.regions().set(block, BlockWord.BAD, 1);
  }

  void flip(int block, int page, int bit) {
    load(block, page, bit / Byte.SIZE, 1);
    wanted[bit / Byte.SIZE - start] ^= (byte) (1 << (bit % Byte.SIZE));
    pages.blocks().readyToChange(block);
    store(block, page);
  }

  /** Fills {@link #found}, and as much of {@link #wanted} as the caller may not fill. */
  private void load(int block, int page, int column, int length) {
    pages.shared().unshare(block, page);
    start = levels.alignDown(column);
    size = Math.min(levels.alignUp(column + length), layout.geometry().rawPageSize()) - start;
    pages.blocks().readyToRead(block);
    found = page < pages.regions().usedPages(block) ? loaded : zeros;
    if (isUsed()) {
      pages.load(block, page, start, loaded, 0, size);
      Words.set(loaded, size, 0);
    }
    Words.set(wanted, 0, Words.get(found, 0));
    int last = Math.max(0, size - Long.BYTES);
    Words.set(wanted, last, Words.get(found, last));
    Words.set(wanted, size, 0);
  }

  private void applyOverwriteRule(int block, int page) {
    if (!isUsed()) {
      return;
    }
    if (errors != null) {
      allowForErrors(errors, block, page);
    }
    if (rules.overwrite() == Rules.Overwrite.AND) {
      levels.keepHigher(found, wanted, size);
      return;
    }
    int lowered = levels.firstLowered(errors == null ? found : seen, wanted, size);
    if (lowered != Levels.NONE) {
      throw new ProgramRefusedException(block, page, start * Byte.SIZE + lowered);
    }
    if (errors != null) {
      levels.keepHigher(found, wanted, size);
    }
  }

  /**
   * A caller knows the cells only as they read. So a byte that is asked for as it reads stays as it
   * is, and a bit is in the way only if it is both stored and read as programmed. Those are left in
   * {@link #seen}.
   */
  private void allowForErrors(RawErrors drawn, int block, int page) {
    System.arraycopy(found, 0, seen, 0, size + Levels.SLACK);
    drawn.apply(block, page, start, seen, 0, size, seen, 0);
    for (int i = 0; i < size; i++) {
      int gap = Arrays.mismatch(found, i, size, seen, i, size);
      if (gap < 0) {
        return;
      }
      i += gap;
      wanted[i] = wanted[i] == seen[i] ? found[i] : wanted[i];
      seen[i] &= found[i];
    }
  }

  private boolean changesProgrammedByte() {
    for (int i = 0; i < size && isUsed(); i++) {
      if (found[i] != 0 && found[i] != wanted[i]) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether the page in hand is among the used ones of its block. */
  private boolean isUsed() {
    return found == loaded;
  }

  private int changedCells() {
    return levels.countChanged(found, wanted, size);
  }

  private void count(int block, int page, ProgramData data, int cells) {
    pages.count(ImageLayout.PROGRAMS, 1);
    pages.count(ImageLayout.CELLS_PROGRAMMED, cells);
    history.add(block, page, data);
    if (errors != null) {
      ages.noteProgram(block, page, changesProgrammedByte());
    }
  }

  /** Adds the cells to the change under way, and commits it. */
  private void store(int block, int page) {
    long at = layout.offsetOfPage(block, page) + start;
    if (isUsed()) {
      pages.changes().write(0, at, wanted, size);
    } else {
      pages.regions().main().write(at, wanted, 0, size);
      pages.put(block, BlockWord.USED_PAGES, page + 1L);
    }
    pages.changes().commit();
  }
}

package dev.womsim.device.image;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.image.ImageLayout.BlockWord;
import dev.womsim.device.nand.BadBlockMark;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.ProgramRefusedException;
import dev.womsim.device.nand.Rules;
import java.util.function.BooleanSupplier;

/** Programs pages: the rules, then the faults, then one change to the store. */
final class Programmer {
  private final Parts parts;
  private final ImageLayout layout;
  private final Levels levels;
  private final Rules rules;
  private final byte[] programCount = new byte[1];

  private final byte[] zeros;
  private final byte[] loaded;

  /** The cells that a program finds, in the papers' polarity: one of those two. */
  private byte[] found;

  private final byte[] wanted;

  // The range of the page that is in those arrays: the program's own, widened to whole cells.
  private int start;
  private int size;

  Programmer(Parts parts) {
    this.parts = parts;
    this.layout = parts.layout();
    this.levels = parts.levels();
    this.rules = layout.profile().rules();
    this.zeros = new byte[layout.pageStride() + Levels.SLACK];
    this.loaded = new byte[zeros.length];
    this.found = zeros;
    this.wanted = new byte[found.length];
  }

  void program(int block, int page, int column, byte[] from, int offset, int length) {
    if (parts.isBad(block)) {
      throw Refusals.bad("program", block);
    }
    load(block, page, column, length);
    System.arraycopy(from, offset, wanted, column - start, length);
    Polarity.flip(wanted, column - start, length);
    applyRules(block, page);
    parts.blocks().readyToChange(block);

    long programs = parts.changes().word(ImageLayout.PROGRAMS);
    Tear tear = parts.power().beginOperation();
    if (tear != null) {
      BooleanSupplier torn = parts.dice().tear(parts.operations(), tear, changedCells());
      levels.changeOnly(found, wanted, size, torn);
      if (changedCells() > 0) {
        count(block, page);
        store(block, page);
      }
      throw Power.cutIn("program of page " + page, block);
    }
    if (parts.dice().programFails(programs)) {
      levels.changeOnly(found, wanted, size, parts.dice().failure(programs));
      count(block, page);
      parts.put(block, BlockWord.BAD, 1);
      store(block, page);
      throw Refusals.failedProgram(block, page);
    }
    count(block, page);
    parts.dice().flipBits(programs, wanted, column - start, length);
    store(block, page);
  }

  /** A mark is so few cells that a cut leaves it whole or absent. */
  void markBad(int block) {
    int column = BadBlockMark.column(layout.geometry());
    load(block, 0, column, 1);
    wanted[column - start] = (byte) ~0;
    parts.blocks().readyToChange(block);
    Tear tear = parts.power().beginOperation();
    if (tear == null || tear == Tear.ALL) {
      parts.count(ImageLayout.PROGRAMS, 1);
      parts.count(ImageLayout.CELLS_PROGRAMMED, changedCells());
      parts.put(block, BlockWord.BAD, 1);
      store(block, 0);
    }
    if (tear != null) {
      throw Power.cutIn("marking", block);
    }
  }

  /** Marks a block of a new chip, uncounted. It takes no room on the disk for the other pages. */
  void markAtFactory(int block) {
    Region main = parts.regions().main();
    long page = layout.offsetOfPage(block, 0);
    main.reserve(layout.offsetOf(block, BlockWord.ERASES), ImageLayout.BLOCK_ENTRY_SIZE);
    main.reserve(page, layout.pageStride());
    main.reserve(layout.offsetOfProgramCount(block, 0), 1);
    main.write(page + BadBlockMark.column(layout.geometry()), new byte[] {(byte) ~0}, 0, 1);
    parts.regions().set(block, BlockWord.USED_PAGES, 1);
    parts.regions().set(block, BlockWord.BAD, 1);
  }

  void flip(int block, int page, int bit) {
    load(block, page, bit / Byte.SIZE, 1);
    wanted[bit / Byte.SIZE - start] ^= (byte) (1 << (bit % Byte.SIZE));
    parts.blocks().readyToChange(block);
    store(block, page);
  }

  /** Fills {@link #found}, and as much of {@link #wanted} as the caller may not fill. */
  private void load(int block, int page, int column, int length) {
    start = levels.alignDown(column);
    size = Math.min(levels.alignUp(column + length), layout.geometry().rawPageSize()) - start;
    parts.blocks().readyToRead(block);
    found = page < parts.regions().usedPages(block) ? loaded : zeros;
    if (isUsed()) {
      parts.load(block, page, start, loaded, 0, size);
      Words.set(loaded, size, 0);
    }
    Words.set(wanted, 0, Words.get(found, 0));
    int last = Math.max(0, size - Long.BYTES);
    Words.set(wanted, last, Words.get(found, last));
    Words.set(wanted, size, 0);
  }

  private void applyRules(int block, int page) {
    int highest = rules.pageOrder() == Rules.PageOrder.ASCENDING ? highestPage(block) : 0;
    if (page < highest) {
      throw Refusals.outOfOrder(block, page, highest);
    }
    if (rules.nop() != Rules.UNLIMITED && programsOf(block, page) >= rules.nop()) {
      throw Refusals.spent(block, page, rules.nop());
    }
    if (!isUsed()) {
      return;
    }
    if (rules.overwrite() == Rules.Overwrite.AND) {
      levels.keepHigher(found, wanted, size);
      return;
    }
    int lowered = levels.firstLowered(found, wanted, size);
    if (lowered != Levels.NONE) {
      throw new ProgramRefusedException(block, page, start * Byte.SIZE + lowered);
    }
  }

  /** A flipped bit makes its page a used one too, but not a programmed one. */
  private int highestPage(int block) {
    int page = parts.regions().usedPages(block) - 1;
    while (page > 0 && programsOf(block, page) == 0) {
      page--;
    }
    return page;
  }

  private int programsOf(int block, int page) {
    if (page >= parts.regions().usedPages(block)) {
      return 0;
    }
    parts.regions().main().read(layout.offsetOfProgramCount(block, page), programCount, 0, 1);
    return Byte.toUnsignedInt(programCount[0]);
  }

  /** Tells whether the page in hand is among the used ones of its block. */
  private boolean isUsed() {
    return found == loaded;
  }

  private int changedCells() {
    return isUsed()
        ? levels.countChanged(found, wanted, size)
        : levels.countProgrammed(wanted, zeros, size);
  }

  private void count(int block, int page) {
    parts.count(ImageLayout.PROGRAMS, 1);
    parts.count(ImageLayout.CELLS_PROGRAMMED, changedCells());
    if (!rules.reprogramFreely()) {
      programCount[0] = (byte) Math.min(programsOf(block, page) + 1, 0xFF);
      parts.changes().write(0, layout.offsetOfProgramCount(block, page), programCount, 1);
    }
  }

  /** Adds the cells to the change under way, and commits it. */
  private void store(int block, int page) {
    long at = layout.offsetOfPage(block, page) + start;
    if (isUsed()) {
      parts.changes().write(0, at, wanted, size);
    } else {
      // The page is void until the change counts, so its cells need no copy in the redo record.
      parts.regions().main().write(at, wanted, 0, size);
      parts.put(block, BlockWord.USED_PAGES, page + 1L);
    }
    parts.changes().commit();
  }
}

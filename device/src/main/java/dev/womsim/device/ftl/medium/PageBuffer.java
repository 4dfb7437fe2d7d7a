package dev.womsim.device.ftl.medium;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.Restrictions;
import dev.womsim.device.nand.Rules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A write buffer: it holds a block's newest page in memory, takes any number of programs of that,
 * and gives the chip one.
 *
 * <p>A torn page must be void as a whole, and for good, but a damaged one must not be. So each page
 * ends with a checksum, and before that <em>vouches</em> that the page before it was whole. One
 * that has neither reads as empty. A block's last page is hidden, and only vouches.
 */
public final class PageBuffer extends PageView {
  /** The spare bytes that it takes. */
  public static final int TRAILER = 1 + PageSum.BYTES;

  private static final int NONE = -1;

  private static final class Held {
    final byte[] raw;
    int block;
    int page;

    /** Whether its block has gone bad, so that it stays here until its slots have moved. */
    boolean failed;

    Held(int size) {
      raw = new byte[size];
    }
  }

  private final int end;
  private final int length;
  private final PageSum sum;
  private final List<Held> held = new ArrayList<>();
  private final Deque<Held> unused = new ArrayDeque<>();

  /** The page of each block that this buffer wrote last. */
  private final int[] written;

  private final Set<String> findings = new LinkedHashSet<>();
  private final byte[] raw;
  private final byte[] next = new byte[1];

  /** A chip that keeps no contents gets the same operations, of no bytes. */
  public PageBuffer(Chip chip, boolean withContents) {
    super(
        chip,
        chip.profile()
            .withRules(
                chip.profile().rules().withRestrictions(Restrictions.NONE).withNop(Rules.UNLIMITED))
            .withGeometry(geometryOf(chip.geometry())));
    this.end = geometry().rawPageSize();
    this.raw = new byte[end + TRAILER];
    this.length = withContents ? raw.length : 0;
    this.sum = new PageSum(geometry().pageSize(), end + 1);
    this.written = new int[geometry().blocks()];
    Arrays.fill(written, NONE);
  }

  /** Takes a shape with at least two pages a block, and room for the trailer. */
  public static Geometry geometryOf(Geometry chip) {
    return new Geometry(
        chip.blocks(), chip.pagesPerBlock() - 1, chip.pageSize(), chip.spareSize() - TRAILER);
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int count) {
    Held newest = heldOf(block);
    if (newest != null && newest.page == page) {
      System.arraycopy(newest.raw, column, into, offset, count);
      return;
    }
    chip.read(block, page, 0, raw, 0, length);
    if (length > 0
        && !sum.matches(raw, end + 1)
        && !Polarity.isErased(raw, 0, length)
        && !isVouchedFor(block, page)) {
      Arrays.fill(raw, Polarity.ERASED);
      raw[0] = 0;
    }
    System.arraycopy(raw, column, into, offset, count);
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int count) {
    Held newest = heldOf(block);
    if (newest == null || newest.page != page) {
      writeOut(block);
      newest = hold(block, page);
    }
    System.arraycopy(from, offset, newest.raw, column, count);
  }

  /** Programs the page that is held for a block, if any. It takes no more after that. */
  public void writeOut(int block) {
    Held page = heldOf(block);
    if (page == null || page.failed) {
      return;
    }
    page.failed = true;
    if (length > 0) {
      sum.put(page.raw, end + 1);
    }
    Programs.over(chip, block, page.page, 0, page.raw, 0, length);
    written[block] = page.page;
    drop(block);
    if (page.page == geometry().pagesPerBlock() - 1) {
      Arrays.fill(raw, Polarity.ERASED);
      raw[end] = 0;
      Programs.over(chip, block, page.page + 1, 0, raw, 0, length);
    }
  }

  /** Programs all that is held, oldest first. */
  public void drain() {
    for (int i = 0; i < held.size(); ) {
      if (held.get(i).failed) {
        i++;
      } else {
        writeOut(held.get(i).block);
      }
    }
  }

  /**
   * Returns the page that is held for a block. If that has gone bad, it can be read until it is
   * dropped.
   */
  public OptionalInt heldPageOf(int block) {
    Held page = heldOf(block);
    return page == null ? OptionalInt.empty() : OptionalInt.of(page.page);
  }

  public void drop(int block) {
    Held page = heldOf(block);
    if (page != null) {
      held.remove(page);
      unused.add(page);
    }
  }

  /** Returns a sentence for each page that was void, and the last of its block. */
  public List<String> findings() {
    return List.copyOf(findings);
  }

  private Held hold(int block, int page) {
    Held fresh = unused.isEmpty() ? new Held(raw.length) : unused.remove();
    fresh.block = block;
    fresh.page = page;
    fresh.failed = false;
    if (length > 0) {
      Arrays.fill(fresh.raw, Polarity.ERASED);
      fresh.raw[end] = page > 0 && wasWhole(block, page - 1) ? 0 : Polarity.ERASED;
    }
    held.add(fresh);
    return fresh;
  }

  private boolean wasWhole(int block, int page) {
    if (written[block] == page) {
      return true;
    }
    chip.read(block, page, 0, raw, 0, length);
    return sum.matches(raw, end + 1);
  }

  private boolean isVouchedFor(int block, int page) {
    Held newest = heldOf(block);
    if (written[block] == page
        || (newest != null && newest.page == page + 1 && newest.raw[end] == 0)) {
      return true;
    }
    chip.read(block, page + 1, end, next, 0, 1);
    if (Integer.bitCount(next[0] & 0xFF) < Byte.SIZE / 2) {
      return true;
    }
    if (!chip.isBad(block) && Polarity.isErased(chip.read(block, page + 1), 0, length)) {
      findings.add(
          "The buffered writes at block "
              + block
              + ", page "
              + page
              + " are torn, and were undone.");
    }
    return false;
  }

  private @Nullable Held heldOf(int block) {
    for (int i = 0; i < held.size(); i++) {
      if (held.get(i).block == block) {
        return held.get(i);
      }
    }
    return null;
  }
}

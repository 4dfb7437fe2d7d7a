package dev.womsim.device.ftl;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;

/**
 * A rewritable run of bytes on a chip.
 *
 * <pre>{@code
 * Drive drive = Drive.format(chip, Scheme.plain(), 51_200);
 * drive.write(0, bytes, 0, bytes.length);
 * Drive again = Drive.open(chip, name -> Scheme.plain());
 * }</pre>
 *
 * <p>A write or trim is in the cells when its call returns, so there is nothing to flush or close.
 * Bytes that were never written read as zeros. A range outside the drive gives an {@link
 * IndexOutOfBoundsException}, and damaged cells a {@link FlashException}. If the chip fails in the
 * middle of a write or trim, open the drive anew. One thread at a time may use a drive, and one
 * drive a chip.
 */
public final class Drive {
  private final Translator translator;
  private final int logicalPages;
  private final byte[] page;

  private Drive(Chip chip, Scheme scheme, DriveState state) {
    this.translator = new Translator(chip, scheme, state);
    this.logicalPages = state.label().logicalPages();
    this.page = new byte[chip.geometry().pageSize()];
  }

  /**
   * Puts an empty drive on a chip, erasing whatever it held.
   *
   * @throws IllegalArgumentException if the capacity does not fit; the chip is then untouched
   */
  public static Drive format(Chip chip, Scheme scheme, int logicalPages) {
    SlotLayout layout = layoutOf(chip.geometry(), scheme);
    if (logicalPages < 1 || logicalPages > layout.maxLogicalPages()) {
      throw new IllegalArgumentException(
          logicalPages
              + " logical pages do not fit: "
              + scheme.name()
              + " holds up to "
              + layout.maxLogicalPages()
              + " on this chip; change the capacity or add blocks");
    }
    Label label = new Label(logicalPages, scheme.name());
    Drive drive = new Drive(chip, scheme, DriveState.empty(layout, label));
    eraseUsedBlocks(chip);
    drive.translator.writeLabel();
    return drive;
  }

  /**
   * Rebuilds the drive that a chip holds, from its cells alone.
   *
   * @param schemes gives the scheme for the name that the chip holds
   * @throws FlashException if the chip holds no drive, or the scheme is not that drive's
   */
  public static Drive open(Chip chip, Function<String, Scheme> schemes) {
    DriveState state = Recovery.rebuild(chip);
    String name = state.label().scheme();
    Scheme scheme = schemes.apply(name);
    if (!scheme.name().equals(name) || !layoutOf(chip.geometry(), scheme).equals(state.layout())) {
      throw new FlashException(
          "the drive was written by "
              + name
              + ", not by this "
              + scheme.name()
              + ": open it with its own scheme");
    }
    return new Drive(chip, scheme, state);
  }

  /**
   * Returns the most logical pages that a scheme can export from a chip, which may be none.
   *
   * @throws IllegalArgumentException if the scheme cannot use such pages or blocks at all
   */
  public static int maxLogicalPages(Geometry geometry, Scheme scheme) {
    return layoutOf(geometry, scheme).maxLogicalPages();
  }

  /** Returns the limits that a scheme's layout has on such a chip, each as a sentence. */
  public static List<String> assumptions(Geometry geometry, Scheme scheme) {
    List<String> assumptions = new ArrayList<>(SlotLayout.codecOf(scheme, geometry).assumptions());
    SlotLayout layout = layoutOf(geometry, scheme);
    if (layout.unusedShare() > 0) {
      assumptions.add(
          String.format(
              Locale.ROOT,
              "A block holds %d whole pages of %s, which leaves %.1f%% of it unused.",
              layout.slotsPerBlock(),
              scheme.name(),
              100 * layout.unusedShare()));
    }
    return List.copyOf(assumptions);
  }

  /** Returns the bytes in a logical page, which are those in a page of the chip. */
  public int pageSize() {
    return page.length;
  }

  /** Returns the capacity in pages. */
  public int logicalPages() {
    return logicalPages;
  }

  /** Returns the capacity in bytes. */
  public long size() {
    return (long) logicalPages * page.length;
  }

  /** Reads any range of bytes. */
  public void read(long position, byte[] into, int offset, int length) {
    Objects.checkFromIndexSize(position, length, size());
    Objects.checkFromIndexSize(offset, length, into.length);
    for (int done = 0; done < length; ) {
      int column = columnOf(position + done);
      int piece = Math.min(length - done, page.length - column);
      translator.read(pageOf(position + done), page);
      System.arraycopy(page, column, into, offset + done, piece);
      done += piece;
    }
  }

  /** Writes any range of bytes. Part of a page is merged with the rest, and costs a whole write. */
  public void write(long position, byte[] from, int offset, int length) {
    Objects.checkFromIndexSize(position, length, size());
    Objects.checkFromIndexSize(offset, length, from.length);
    for (int done = 0; done < length; ) {
      int column = columnOf(position + done);
      int piece = Math.min(length - done, page.length - column);
      boolean partial = piece < page.length;
      if (partial) {
        translator.read(pageOf(position + done), page);
      }
      System.arraycopy(from, offset + done, page, column, piece);
      translator.write(pageOf(position + done), page, partial);
      done += piece;
    }
  }

  /**
   * Gives up the pages that lie wholly in a range: they read as zeros, and collection leaves them
   * behind. Pages that the range only touches keep their contents. If any page had data, recording
   * the trim takes a slot.
   */
  public void trim(long position, long length) {
    Objects.checkFromIndexSize(position, length, size());
    translator.trim(pageOf(position + page.length - 1), pageOf(position + length));
  }

  /** Returns what this drive has done since it was formatted or opened. */
  public DriveCounts counts() {
    return translator.counts();
  }

  private int pageOf(long position) {
    return (int) (position / page.length);
  }

  private int columnOf(long position) {
    return (int) (position % page.length);
  }

  private static SlotLayout layoutOf(Geometry geometry, Scheme scheme) {
    return new SlotLayout(geometry, SlotLayout.codecOf(scheme, geometry).dataBytes());
  }

  private static void eraseUsedBlocks(Chip chip) {
    if (chip.counts().programs() == 0) {
      return;
    }
    Geometry geometry = chip.geometry();
    byte[] cells = new byte[geometry.rawPageSize()];
    for (int block = 0; block < geometry.blocks(); block++) {
      for (int page = 0; page < geometry.pagesPerBlock(); page++) {
        chip.read(block, page, 0, cells, 0, cells.length);
        if (!Polarity.isErased(cells, 0, cells.length)) {
          chip.erase(block);
          break;
        }
      }
    }
  }
}

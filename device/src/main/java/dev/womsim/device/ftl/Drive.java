package dev.womsim.device.ftl;

import dev.womsim.device.nand.BadBlockMark;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A rewritable run of bytes on a chip.
 *
 * <pre>{@code
 * Drive drive = Drive.format(chip, Scheme.plain(), 51_200);
 * drive.write(0, bytes, 0, bytes.length);
 * Drive again = Drive.open(chip, name -> Scheme.plain());
 * }</pre>
 *
 * <p>A write or trim is in the cells when its call returns, so there is nothing to close. Bytes
 * that were never written read as zeros. A range outside the drive gives an {@link
 * IndexOutOfBoundsException}, and damaged cells an {@link UnreadablePageException}. The drive obeys
 * the chip's rules and retires its bad blocks, until a write or trim gives a {@link
 * ReadOnlyException}. After any other failure of the chip, a power cut for one, open the drive
 * anew. One thread at a time may use a drive, and one drive a chip.
 */
public final class Drive {
  private final Chip chip;
  private final Translator translator;
  private final int logicalPages;
  private final int reservedBlocks;
  private final boolean keepsContents;
  private final byte[] page;

  private Drive(Chip chip, Scheme scheme, DriveState state, Policy policy) {
    this.chip = chip;
    this.reservedBlocks = state.label.reservedBlocks();
    this.translator = new Translator(FirstBlocks.of(chip, reservedBlocks), scheme, state, policy);
    this.logicalPages = state.label.logicalPages();
    this.keepsContents = state.keepsContents();
    this.page = new byte[chip.geometry().pageSize()];
  }

  /** Formats a chip, for a drive with the {@linkplain Policy#DEFAULT default policy}. */
  public static Drive format(Chip chip, Scheme scheme, int logicalPages) {
    return format(chip, scheme, logicalPages, Policy.DEFAULT);
  }

  /**
   * Puts an empty drive on a chip, erasing whatever its good blocks held. If that is cut short,
   * format again: an old drive that had no erased block may be left in part.
   *
   * @throws IllegalArgumentException if the capacity does not fit, or the scheme cannot obey the
   *     chip's rules; the chip is then untouched
   */
  public static Drive format(Chip chip, Scheme scheme, int logicalPages, Policy policy) {
    return format(chip, scheme, logicalPages, policy, 0);
  }

  /**
   * Formats a chip, and leaves its last blocks to another use, such as a register. They stay as
   * they are, now and whenever the drive is opened.
   */
  public static Drive format(
      Chip chip, Scheme scheme, int logicalPages, Policy policy, int reservedBlocks) {
    Chip own = FirstBlocks.of(chip, reservedBlocks);
    SlotLayout layout = SlotLayout.of(scheme, own.profile());
    BitSet bad = badBlocksIfFits(own, layout, scheme, logicalPages);
    long firstSequence = Survey.of(chip).map(Survey::sequenceBound).orElse(0L);
    Label label = new Label(logicalPages, firstSequence, reservedBlocks, scheme.name());
    Drive drive =
        new Drive(
            chip,
            scheme,
            new DriveState(layout, StoredIo.of(own, layout, Optional.of(scheme)), label, bad),
            policy);
    bad.stream().filter(block -> !BadBlockMark.isOn(chip, block)).forEach(chip::markBad);
    drive.translator.format();
    return drive;
  }

  /**
   * Puts a drive on a new chip that only counts. It maps, collects and levels as any other, but
   * <em>drops the bytes of its writes</em>: its operations on the chip carry none, and it cannot be
   * read or opened again. Under {@link Scheme#plain} its erases are those of a real drive.
   *
   * @throws IllegalArgumentException as {@link #format} does, or if the chip is not new or the
   *     estimate cannot be counted
   */
  public static Drive counting(
      Chip chip, Scheme scheme, SlotEstimate estimate, int logicalPages, Policy policy) {
    SlotLayout layout = SlotLayout.of(scheme, chip.profile());
    BitSet bad = badBlocksIfFits(chip, layout, scheme, logicalPages);
    if (chip.counts().programs() > 0) {
      throw new IllegalArgumentException(
          "the chip has been written, and a counting drive would destroy that: use a new one");
    }
    if (estimate.writes() > SlotEstimate.MAX_WRITES || layout.kind() == SlotLayout.Kind.REUSED) {
      throw new IllegalArgumentException(
          "the slots of " + scheme.name() + " cannot be counted: use a drive that keeps contents");
    }
    SlotIo io =
        layout.kind() == SlotLayout.Kind.PACKED
            ? new CountedPackedSlots(chip, layout, estimate)
            : new CountedSlots(chip, layout, estimate);
    Label label = new Label(logicalPages, 0, 0, scheme.name());
    Drive drive = new Drive(chip, scheme, new DriveState(layout, io, label, bad), policy);
    drive.translator.format();
    return drive;
  }

  /** Opens a drive with the {@linkplain Policy#DEFAULT default policy}. */
  public static Drive open(Chip chip, Function<String, Scheme> schemes) {
    return open(chip, schemes, Policy.DEFAULT);
  }

  /**
   * Rebuilds the drive that a chip holds, from its cells alone. This only reads: what a power cut
   * left is mended in memory at once, and in the cells by the first write, trim or flush.
   *
   * @param schemes gives the scheme for the name that the chip holds
   * @throws FlashException if the chip holds no drive, or the scheme is not that drive's
   */
  public static Drive open(Chip chip, Function<String, Scheme> schemes, Policy policy) {
    Recovery recovery =
        Recovery.of(chip)
            .flatMap(Recovery::withoutReservedBlocks)
            .orElseThrow(() -> new FlashException("the chip holds no drive: format it first"));
    Scheme scheme = schemes.apply(recovery.label().scheme());
    return new Drive(chip, scheme, recovery.rebuild(scheme), policy);
  }

  /**
   * Returns what the drive on a chip says about itself, or nothing if there is none.
   *
   * @throws FlashException if there is a drive whose label cannot be read
   */
  public static Optional<DriveLabel> labelOf(Chip chip) {
    return Recovery.of(chip)
        .map(Recovery::label)
        .map(label -> new DriveLabel(label.scheme(), label.logicalPages()));
  }

  /**
   * Returns the most logical pages that a scheme can export from a new chip, which may be none.
   *
   * @throws IllegalArgumentException if the scheme cannot use such a chip at all
   */
  public static int maxLogicalPages(Profile profile, Scheme scheme) {
    return SlotLayout.of(scheme, profile).maxLogicalPages(profile.faults().badBlocks());
  }

  /** Returns the most logical pages that a scheme can export from an {@code ideal} chip. */
  public static int maxLogicalPages(Geometry geometry, Scheme scheme) {
    return maxLogicalPages(Profile.ideal(geometry), scheme);
  }

  /** Returns the limits that a scheme's layout has on such a chip, each as a sentence. */
  public static List<String> assumptions(Geometry geometry, Scheme scheme) {
    List<String> assumptions = new ArrayList<>(SlotLayout.codecOf(scheme, geometry).assumptions());
    assumptions.addAll(SlotLayout.of(scheme, geometry).assumptions(scheme.name()));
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

  /** Returns how many blocks at the end of the chip are left to another use. */
  public int reservedBlocks() {
    return reservedBlocks;
  }

  /** Returns the capacity in bytes. */
  public long size() {
    return (long) logicalPages * page.length;
  }

  /** Reads any range of bytes. */
  public void read(long position, byte[] into, int offset, int length) {
    Objects.checkFromIndexSize(position, length, size());
    Objects.checkFromIndexSize(offset, length, into.length);
    if (!keepsContents) {
      throw new IllegalStateException("a counting drive has nothing to read: format a real one");
    }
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
    int logicalPage = pageOf(position);
    int column = (int) (position - (long) logicalPage * page.length);
    for (int done = 0; done < length; logicalPage++, column = 0) {
      int piece = Math.min(length - done, page.length - column);
      boolean partial = piece < page.length;
      translator.catchUp();
      if (partial) {
        translator.read(logicalPage, page);
      }
      boolean asGiven = !partial && from.length == page.length;
      if (keepsContents && !asGiven) {
        System.arraycopy(from, offset + done, page, column, piece);
      }
      translator.write(logicalPage, asGiven ? from : page, partial);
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
    translator.catchUp();
    translator.trim(pageOf(position + page.length - 1), pageOf(position + length));
  }

  /**
   * Mends in the cells what opening found, unless the drive is read-only, and writes an image
   * through to its disk. Writes outlast a power cut of the chip or a killed process without this.
   */
  public void flush() {
    if (!translator.isReadOnly()) {
      translator.catchUp();
    }
    chip.sync();
  }

  /** Returns the state of the drive's blocks, and what opening it found. */
  public DriveHealth health() {
    DriveHealth own = translator.health();
    int blocks = chip.geometry().blocks();
    int bad = (int) IntStream.range(blocks - reservedBlocks, blocks).filter(chip::isBad).count();
    return new DriveHealth(
        own.readOnly(), own.badBlocks() + bad, own.spareBlocks(), own.findings());
  }

  /** Returns what this drive has done since it was formatted or opened. */
  public DriveCounts counts() {
    return translator.counts();
  }

  /**
   * Tells whether this drive has changed a byte that was already programmed, since it was formatted
   * or opened. A WOM code does, and no NAND datasheet allows it. A counting drive takes that of
   * each write in place under a code.
   */
  public boolean hasReprogrammedBytes() {
    return translator.hasReprogrammedBytes();
  }

  private static BitSet badBlocksIfFits(
      Chip chip, SlotLayout layout, Scheme scheme, int logicalPages) {
    BitSet bad = new BitSet();
    IntStream.range(0, chip.geometry().blocks()).filter(chip::isBad).forEach(bad::set);
    int most = layout.maxLogicalPages(bad.cardinality());
    if (logicalPages < 1 || logicalPages > most) {
      throw new IllegalArgumentException(
          logicalPages
              + " logical pages do not fit: "
              + scheme.name()
              + " holds up to "
              + most
              + " on this chip; change the capacity or add blocks");
    }
    return bad;
  }

  private int pageOf(long position) {
    return (int) (position / page.length);
  }

  private int columnOf(long position) {
    return (int) (position % page.length);
  }
}

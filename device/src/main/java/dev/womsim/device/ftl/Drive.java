package dev.womsim.device.ftl;

import dev.womsim.device.ecc.Corrections;
import dev.womsim.device.fault.Age;
import dev.womsim.device.ftl.guard.Ownership;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.recovery.LabelSearch;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
 * anew. One thread at a time may use a drive. Several may be open on a chip; once one has changed
 * it, the others fail at their next change, and at a read of a page that has moved.
 */
public final class Drive {
  private static final byte[] NO_BYTES = {};

  private final Chip chip;
  private final Ftl ftl;
  private final int logicalPages;
  private final int pageSize;
  private final FtlFactory factory;
  private final Ownership ownership;
  private boolean readOnly;

  /** Once the drive is read-only: what an opening makes of the change that failed. */
  private @Nullable Ftl settled;

  private Drive(FtlFactory factory, Function<FtlFactory, Ftl> making) {
    this.factory = factory;
    this.chip = factory.chip();
    this.ftl = making.apply(factory);
    this.ownership = new Ownership(chip);
    this.logicalPages = ftl.label().logicalPages();
    this.pageSize = chip.geometry().pageSize();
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
    return new Drive(
        new FtlFactory(chip, DriveConfig.of(policy)),
        factory -> factory.format(scheme, logicalPages, reservedBlocks));
  }

  /** Formats a chip as with a policy. The open and erased blocks of the settings must fit too. */
  public static Drive format(Chip chip, Scheme scheme, int logicalPages, DriveConfig config) {
    return new Drive(
        new FtlFactory(chip, config), factory -> factory.format(scheme, logicalPages, 0));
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
    if (estimate.writes() > SlotEstimate.MAX_WRITES
        || scheme.reuseCode().isPresent()
        || scheme.passes() != Passes.ONE) {
      throw new IllegalArgumentException(
          "the slots of "
              + scheme.name()
              + " cannot be counted by this estimate: use a calibration");
    }
    Calibration alike = Calibration.of(scheme, estimate, chip.geometry().pageSize());
    return counting(chip, alike, logicalPages, DriveConfig.of(policy));
  }

  /**
   * Puts a counting drive on a new chip, which draws what each slot takes from a calibration for
   * that chip's profile. Its writes come through {@link #count}.
   *
   * @throws IllegalArgumentException as {@link #format} does, or if the chip is not new
   */
  public static Drive counting(
      Chip chip, Calibration calibration, int logicalPages, DriveConfig config) {
    return new Drive(
        new FtlFactory(chip, config), factory -> factory.counting(calibration, logicalPages));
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
    return open(chip, schemes, DriveConfig.of(policy));
  }

  /**
   * Rebuilds a drive as with a policy.
   *
   * @throws IllegalArgumentException if it is too small for the open and erased blocks of the
   *     settings
   */
  public static Drive open(Chip chip, Function<String, Scheme> schemes, DriveConfig config) {
    return new Drive(new FtlFactory(chip, config), factory -> factory.open(schemes));
  }

  /**
   * Returns what the drive on a chip says about itself, or nothing if there is none.
   *
   * @throws FlashException if there is a drive whose label cannot be read
   */
  public static Optional<DriveLabel> labelOf(Chip chip) {
    return LabelSearch.of(chip).map(label -> new DriveLabel(label.scheme(), label.logicalPages()));
  }

  /**
   * Returns the most logical pages that a scheme can export from a new chip, which may be none.
   *
   * @throws IllegalArgumentException if the scheme cannot use such a chip at all
   */
  public static int maxLogicalPages(Profile profile, Scheme scheme) {
    return maxLogicalPages(profile, scheme, DriveConfig.DEFAULT);
  }

  /** Returns the most logical pages that fit beside the open and erased blocks of some settings. */
  public static int maxLogicalPages(Profile profile, Scheme scheme, DriveConfig config) {
    return Fitting.of(scheme, profile)
        .layout()
        .maxLogicalPages(profile.faults().badBlocks() + config.extraBlocks());
  }

  /** Returns the most logical pages that a scheme can export from an {@code ideal} chip. */
  public static int maxLogicalPages(Geometry geometry, Scheme scheme) {
    return maxLogicalPages(Profile.ideal(geometry), scheme);
  }

  /**
   * Returns the least spare size, from the profile's own on, that all of some schemes can use, with
   * their parity.
   *
   * @throws IllegalArgumentException if one of them cannot use such a chip with any
   */
  public static int leastSpareSize(Profile profile, List<Scheme> schemes) {
    return Fitting.leastSpareSize(schemes, profile);
  }

  /** Returns the limits that a scheme's layout has on such a chip, each as a sentence. */
  public static List<String> assumptions(Geometry geometry, Scheme scheme) {
    return Fitting.onView(scheme, Profile.ideal(geometry), false).assumptions();
  }

  /** Returns those, and what every drive does about such a chip's rules. */
  public static List<String> assumptions(Profile profile, Scheme scheme) {
    return Stream.concat(
            Medium.assumptions(profile).stream(),
            Fitting.onView(scheme, Medium.profileOf(profile), false).assumptions().stream())
        .toList();
  }

  /** Returns the bytes in a logical page, which are those in a page of the chip. */
  public int pageSize() {
    return pageSize;
  }

  /** Returns the capacity in pages. */
  public int logicalPages() {
    return logicalPages;
  }

  /** Returns how many blocks at the end of the chip are left to another use. */
  public int reservedBlocks() {
    return ftl.label().reservedBlocks();
  }

  /** Returns the capacity in bytes. */
  public long size() {
    return (long) logicalPages * pageSize;
  }

  /**
   * Reads any range of bytes. A page whose errors come near the limit of the ECC is then moved, if
   * the drive may write.
   */
  public void read(long position, byte[] into, int offset, int length) {
    read(position, into, offset, length, factory.config().refreshes());
  }

  /**
   * Reads for a check that is to change no result: it moves no page, counts no correction, and
   * disturbs no cell.
   */
  public void peek(long position, byte[] into, int offset, int length) {
    Corrections before = ftl.tally().corrections();
    Runnable reading = () -> read(position, into, offset, length, false);
    try {
      chip.age().ifPresentOrElse(age -> age.undisturbed(reading), reading);
    } finally {
      ftl.tally().setBackTo(before);
    }
  }

  private void read(long position, byte[] into, int offset, int length, boolean refreshes) {
    Objects.checkFromIndexSize(position, length, size());
    Objects.checkFromIndexSize(offset, length, into.length);
    if (!ftl.keepsContents()) {
      throw new IllegalStateException("a counting drive has nothing to read: format a real one");
    }
    for (int done = 0; done < length; ) {
      int column = columnOf(position + done);
      int piece = Math.min(length - done, pageSize - column);
      if (!ownership.isCurrent() && !reader().stillHolds(pageOf(position + done))) {
        throw Ownership.outdated();
      }
      int page = pageOf(position + done);
      if (reader().read(page, column, into, offset + done, piece)
          && refreshes
          && !readOnly
          && chip.isWritable()) {
        changeIfPossible(() -> ftl.refresh(page));
      }
      done += piece;
    }
  }

  /** Writes any range of bytes. Part of a page is merged with the rest, and costs a whole write. */
  public void write(long position, byte[] from, int offset, int length) {
    write(position, from, offset, length, 0);
  }

  /**
   * Writes with a hint for the placement, from 0 on. Under {@code hint:K} that is the stream, and
   * one of K or more counts as 0. The other built-in placements ignore it.
   */
  public void write(long position, byte[] from, int offset, int length, int hint) {
    requireHint(hint);
    write(position, from, offset, length, hint, true);
  }

  /**
   * Writes, but never in place. After a power cut each page has its old or its new contents, under
   * every scheme; in an image of format 1, only under those that survive a torn program.
   */
  public void writeOutOfPlace(long position, byte[] from, int offset, int length) {
    write(position, from, offset, length, 0, false);
  }

  private void write(
      long position, byte[] from, int offset, int length, int hint, boolean mayBeInPlace) {
    Objects.checkFromIndexSize(position, length, size());
    Objects.checkFromIndexSize(offset, length, from.length);
    int logicalPage = pageOf(position);
    int column = (int) (position - (long) logicalPage * pageSize);
    for (int done = 0; done < length; logicalPage++, column = 0) {
      int piece = Math.min(length - done, pageSize - column);
      writePage(logicalPage, column, from, offset + done, piece, hint, mayBeInPlace);
      done += piece;
    }
  }

  private void writePage(
      int logicalPage,
      int column,
      byte[] from,
      int offset,
      int length,
      int hint,
      boolean mayBeInPlace) {
    ownership.require();
    ownership.noteChange();
    try {
      ftl.write(logicalPage, column, from, offset, length, hint, mayBeInPlace);
    } catch (ReadOnlyException e) {
      noteIfReadOnly();
      throw e;
    }
    noteIfReadOnly();
  }

  /**
   * Writes all or part of a page of a counting drive, of which only the sizes are known.
   *
   * @throws IllegalStateException if the drive has cells
   */
  public void count(int logicalPage, boolean isWhole, Calibration.Sizes sizes, int hint) {
    Objects.checkIndex(logicalPage, logicalPages);
    requireHint(hint);
    ftl.counted().model().prepare(sizes.compressedBytes(), sizes.changedBytes(), sizes.zeroBits());
    writePage(logicalPage, 0, NO_BYTES, 0, isWhole ? pageSize : 1, hint, true);
  }

  /** Estimates the cells that a counting drive with a calibration has programmed. */
  public long estimatedCellsProgrammed() {
    return ftl.counted().programmed();
  }

  /** Estimates its {@link Age#reprogrammedCycles}, on a chip with errors. */
  public long estimatedReprogrammedCycles() {
    return ftl.counted().reprogrammedCycles();
  }

  private static void requireHint(int hint) {
    if (hint < 0) {
      throw new IllegalArgumentException("hint " + hint + " is impossible: use 0 or more");
    }
  }

  /**
   * Gives up the pages that lie wholly in a range: they read as zeros, and collection leaves them
   * behind. Pages that the range only touches keep their contents. If any page had data, recording
   * the trim takes a slot.
   */
  public void trim(long position, long length) {
    Objects.checkFromIndexSize(position, length, size());
    ownership.require();
    mayChange(() -> ftl.trim(pageOf(position + pageSize - 1), pageOf(position + length)));
  }

  /**
   * Trims a set of logical pages. However they are scattered, that takes one slot for each group of
   * 8 × {@link #pageSize} pages in which any of them had data.
   */
  public void trim(BitSet pages) {
    Objects.checkFromToIndex(0, pages.length(), logicalPages);
    ownership.require();
    mayChange(() -> ftl.trim(pages));
  }

  /**
   * Makes all so far outlast a crash of the host, and seals it: damage to the last write can then
   * not pass for a power cut. That takes a slot or two. It also mends in the cells what opening
   * found. A drive that may not write only syncs its image. Writes outlast a power cut of the chip
   * or a killed process without this, unless the scheme {@linkplain Scheme#buffersWrites buffers}
   * them.
   */
  public void flush() {
    changeIfPossible(ftl::flush);
    chip.sync();
  }

  /** Returns the state of the drive's blocks, and what opening it found. */
  public DriveHealth health() {
    DriveHealth own = ftl.health();
    int blocks = chip.geometry().blocks();
    int bad = (int) IntStream.range(blocks - reservedBlocks(), blocks).filter(chip::isBad).count();
    return new DriveHealth(
        own.readOnly(), own.badBlocks() + bad, own.spareBlocks(), own.findings());
  }

  /** Returns the scheme that the drive was formatted or opened with. */
  public Scheme scheme() {
    return ftl.scheme();
  }

  /** Tells whether damage to one physical page might take both of two logical pages. */
  public boolean maySharePage(int logicalPage, int other) {
    return ftl.maySharePage(
        Objects.checkIndex(logicalPage, logicalPages), Objects.checkIndex(other, logicalPages));
  }

  /** Returns the stream of a block, or nothing if it is erased, bad, or not the drive's. */
  public OptionalInt streamOf(int block) {
    return isOwn(block) ? ftl.streamOf(block) : OptionalInt.empty();
  }

  /** Returns the share of a block that collection would have to move, from 0 to 1. */
  public double validShareOf(int block) {
    return isOwn(block) ? ftl.validShareOf(block) : 0;
  }

  /** Returns what this drive has done since it was formatted or opened. */
  public DriveCounts counts() {
    return ftl.counts();
  }

  /** Returns what its ECC has done since it was formatted or opened. */
  public Corrections corrections() {
    return ftl.tally().corrections();
  }

  /**
   * Tells whether this drive has changed a byte that was already programmed, since it was formatted
   * or opened. A WOM code does, and no NAND datasheet allows it. A counting drive estimates that.
   */
  public boolean hasReprogrammedBytes() {
    return ftl.hasReprogrammedBytes();
  }

  private void changeIfPossible(Runnable change) {
    if (ownership.isCurrent()) {
      try {
        mayChange(change);
      } catch (ReadOnlyException e) {
        // All writes are in the cells, and the next one will be told.
      }
    }
  }

  private void mayChange(Runnable change) {
    Counts before = chip.counts();
    try {
      change.run();
      noteIfReadOnly();
    } catch (ReadOnlyException e) {
      noteIfReadOnly();
      throw e;
    } finally {
      Counts done = chip.counts().since(before);
      if (done.programs() + done.erases() > 0) {
        ownership.noteChange();
      }
    }
  }

  private void noteIfReadOnly() {
    if (!readOnly && ftl.isExhausted()) {
      readOnly = true;
      ftl.drainIfPossible();
      factory.keepReadOnly(ftl);
    }
  }

  private Ftl reader() {
    if (readOnly && settled == null) {
      settled = factory.reopen(ftl).orElse(ftl);
    }
    return settled == null ? ftl : settled;
  }

  private boolean isOwn(int block) {
    int blocks = chip.geometry().blocks();
    return Objects.checkIndex(block, blocks) < blocks - reservedBlocks();
  }

  private int pageOf(long position) {
    return (int) (position / pageSize);
  }

  private int columnOf(long position) {
    return (int) (position % pageSize);
  }
}

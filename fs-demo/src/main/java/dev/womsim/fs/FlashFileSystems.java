package dev.womsim.fs;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.Policy;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.fs.log.Damage;
import dev.womsim.fs.log.LogFormat;
import dev.womsim.fs.volume.MountCounter;
import dev.womsim.fs.volume.Volume;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.ProviderMismatchException;
import java.time.Clock;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Formats and mounts file systems on a chip.
 *
 * <pre>{@code
 * try (Chip chip = Chips.onHeap(new Geometry(128, 64, 4096, 128));
 *     FileSystem fs = FlashFileSystems.format(chip, Schemes.named("delta"))) {
 *   Files.writeString(fs.getPath("/greeting"), "hello");
 *   long programs = chip.counts().programs();
 * }
 * }</pre>
 *
 * <p>Any number of threads may use a file system. While it is mounted, nothing else may change its
 * chip, nor read it during an operation. Closing it forces everything, and leaves the chip open.
 * Where the chip fails or is damaged, the {@link IOException} has the {@link FlashException} as its
 * cause.
 *
 * <p>After a power cut, mount the chip anew. It has every forced change, and each other operation
 * whole or not at all; but a scheme that does not {@linkplain Scheme#survivesTornProgram survive
 * torn programs} can lose the page of a file that was being overwritten. {@code
 * docs/file-system.md} has the details.
 *
 * <p>{@link java.nio.file.Path#toUri} gives {@code womsim://mount-N/PATH}, which leads back to the
 * path while it is mounted. The {@code FileStore} has the {@linkplain #chipCounts chip's} and the
 * {@linkplain #driveCounts drive's} counts as attributes, and three more: {@code womsim:mounts}
 * counts the mounts for writing, {@code womsim:damage} lists what is wrong with the metadata, and
 * {@code womsim:findings} adds all that the drive undid or found when it was opened. Its usable
 * space is what one new file is sure to get. Its unallocated space also includes the room kept for
 * metadata: up to six times a snapshot of the log, and 2 pages.
 *
 * <p>Names keep their case and Unicode form, and both matter. Times are in nanoseconds, from 1677
 * to 2262, and a read does not change the access time. File locks hold among the channels of one
 * mount.
 *
 * <table>
 *   <caption>Options</caption>
 *   <tr><th>Name<th>Type<th>For<th>Meaning
 *   <tr><td>{@code logicalPages}<td>{@link Integer}<td>format<td>The capacity of the drive, from 16 pages. By
 *       default it is the most that fits, divided by 1.28
 *   <tr><td>{@code readOnly}<td>{@link Boolean}<td>mount<td>Change no cell, as a chip from {@link
 *       dev.womsim.device.image.Chips#openReadOnly} requires
 *   <tr><td>{@code salvage}<td>{@link Boolean}<td>mount<td>Read only, and take what is left of metadata
 *       that is lost in both its copies
 *   <tr><td>{@code upgrade}<td>{@link Boolean}<td>mount<td>Bring a file system of format 1 to format 2, after {@code Chips.upgrade}
 *   <tr><td>{@code scheme}<td>{@link Scheme}<td>mount<td>The drive's scheme, if {@link Schemes}
 *       does not know it
 *   <tr><td>{@code policy}<td>{@link Policy}<td>both<td>The drive's collector and wear levelling
 *   <tr><td>{@code clock}<td>{@link Clock}<td>both<td>The source of file times. With a fixed one,
 *       the same operations program the same cells
 * </table>
 */
public final class FlashFileSystems {
  private static final double RAW_PER_LOGICAL = 1.28;

  private FlashFileSystems() {}

  /** Formats a chip with no options. */
  public static FileSystem format(Chip chip, Scheme scheme) throws IOException {
    return format(chip, scheme, Map.of());
  }

  /**
   * Puts an empty file system on a chip, in place of whatever it held, and mounts it. If that is
   * cut short, format again.
   *
   * @throws IllegalArgumentException if an option is wrong, or the capacity or the scheme does not
   *     suit the chip, which is then untouched
   * @throws FileSystemAlreadyExistsException if the chip is mounted
   */
  public static FileSystem format(Chip chip, Scheme scheme, Map<String, ?> options)
      throws IOException {
    Options checked = Options.toFormat(options);
    return mounting(
        chip,
        host -> {
          MountCounter counter = MountCounter.planFor(chip);
          int pages = capacity(chip, scheme, counter.reservedBlocks(), checked);
          Drive drive =
              Drive.format(chip, scheme, pages, checked.policy(), counter.reservedBlocks());
          counter.erase();
          LogFormat format = chip.formatVersion() == 1 ? LogFormat.ONE : LogFormat.TWO;
          Volume volume = Volume.format(drive, checked.clock(), format);
          return new FlashFileSystem(
              host, volume, counter, !beginWriting(drive, volume, counter, false));
        });
  }

  /** Mounts a chip with no options. */
  public static FileSystem mount(Chip chip) throws IOException {
    return mount(chip, Map.of());
  }

  /**
   * Mounts the file system that a chip holds. It is read-only if the drive is worn out.
   *
   * @throws IOException if there is none, or it is damaged or of a later format; the chip is then
   *     untouched
   * @throws IllegalArgumentException if an option is wrong, or the drive's scheme is unknown
   * @throws FileSystemAlreadyExistsException if the chip is mounted
   */
  public static FileSystem mount(Chip chip, Map<String, ?> options) throws IOException {
    Options checked = Options.toMount(options);
    if (checked.upgrade() && chip.formatVersion() == 1) {
      throw new IllegalArgumentException("the image has format 1: give it to Chips.upgrade first");
    }
    return mounting(
        chip,
        host -> {
          Drive drive = openDrive(chip, checked);
          Volume volume = load(drive, checked);
          MountCounter counter = new MountCounter(chip, drive.reservedBlocks());
          boolean writable =
              !checked.readOnly() && beginWriting(drive, volume, counter, checked.upgrade());
          return new FlashFileSystem(host, volume, counter, !writable);
        });
  }

  /**
   * Returns what a mounted file system's chip has done since it was made. Its {@code FileStore} has
   * the same as {@code Long} attributes: {@code womsim:pageReads}, {@code womsim:pagePrograms},
   * {@code womsim:erases} and {@code womsim:cellsProgrammed}.
   *
   * @throws ProviderMismatchException if it is not a womsim file system
   */
  public static Counts chipCounts(FileSystem system) throws IOException {
    return storeOf(system).chipCounts();
  }

  /**
   * Returns what a file system's drive has done since it was mounted. Its {@code FileStore} has
   * each count as a {@code Long} attribute of the same name, such as {@code womsim:hostWrites}.
   *
   * @throws ProviderMismatchException if it is not a womsim file system
   */
  public static DriveCounts driveCounts(FileSystem system) throws IOException {
    return storeOf(system).driveCounts();
  }

  private static FlashStore storeOf(FileSystem system) {
    if (Objects.requireNonNull(system) instanceof FlashFileSystem own) {
      return own.store();
    }
    throw new ProviderMismatchException("not a womsim file system");
  }

  private static FileSystem mounting(Chip chip, Mounts.Mounting mounting) throws IOException {
    try {
      return Mounts.add(chip, mounting);
    } catch (FlashException e) {
      throw new IOException(e.getMessage(), e);
    } catch (UncheckedIOException e) {
      throw new IOException(Objects.requireNonNull(e.getCause()).getMessage(), e);
    }
  }

  private static Volume load(Drive drive, Options options) throws IOException {
    try {
      return Volume.load(drive, options.clock());
    } catch (Damage e) {
      if (!options.salvage()) {
        throw e;
      }
      Volume salvaged = Volume.salvage(drive, options.clock());
      // Records that make no sense are no loss of pages, and nothing tells which of them to trust.
      if (salvaged.damage().isEmpty()) {
        throw e;
      }
      return salvaged;
    }
  }

  private static Drive openDrive(Chip chip, Options options) throws IOException {
    try {
      return Drive.open(
          chip,
          name -> options.scheme().orElseGet(() -> Schemes.named(name)),
          DriveConfig.of(options.policy()).toBuilder()
              .trimsAreHints(true)
              .refreshes(!options.readOnly())
              .build());
    } catch (FlashException e) {
      if (Drive.labelOf(chip).isEmpty()) {
        throw new IOException("the chip holds no file system: format one first");
      }
      throw e;
    }
  }

  /** Mends what a power cut left and counts the mount, or tells that the drive is worn out. */
  private static boolean beginWriting(
      Drive drive, Volume volume, MountCounter counter, boolean upgrade) throws IOException {
    try {
      if (!drive.health().readOnly()) {
        volume.log.mend();
        if (upgrade) {
          volume.upgrade();
        }
        counter.count(volume.log);
        volume.settle();
      }
      return !drive.health().readOnly();
    } catch (ReadOnlyException e) {
      return false;
    }
  }

  private static int capacity(Chip chip, Scheme scheme, int reservedBlocks, Options options) {
    int pages =
        options
            .logicalPages()
            .orElseGet(() -> (int) (mostPages(chip, scheme, reservedBlocks) / RAW_PER_LOGICAL));
    if (pages < Volume.LEAST_PAGES) {
      throw new IllegalArgumentException(
          pages
              + " logical pages are too few: a file system needs "
              + Volume.LEAST_PAGES
              + "; raise the capacity or add blocks");
    }
    return pages;
  }

  private static int mostPages(Chip chip, Scheme scheme, int reservedBlocks) {
    Geometry all = chip.geometry();
    long good =
        IntStream.range(0, all.blocks() - reservedBlocks).filter(b -> !chip.isBad(b)).count();
    Geometry own =
        new Geometry((int) Math.max(1, good), all.pagesPerBlock(), all.pageSize(), all.spareSize());
    return Drive.maxLogicalPages(chip.profile().withFaults(Faults.NONE).withGeometry(own), scheme);
  }
}

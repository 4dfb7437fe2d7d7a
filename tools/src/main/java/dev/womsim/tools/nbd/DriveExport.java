package dev.womsim.tools.nbd;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.trace.binary.Recording;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An image's drive as a block device. */
public final class DriveExport extends Export {
  private final Supplier<Drive> opening;
  private final Consumer<String> warn;
  private final Recorder recorder;
  private final Set<String> warned = new HashSet<>();

  /** Null after a failure of the chip, until the drive has been opened anew. */
  private @Nullable Drive drive;

  /** The counts of earlier openings, negated. */
  private DriveCounts earlier = DriveCounts.NONE;

  private boolean reprogrammedEarlier;

  /**
   * Opens the drive.
   *
   * @param warn hears of failures, once for each kind
   */
  public DriveExport(Chip chip, Supplier<Drive> opening, boolean readOnly, Consumer<String> warn) {
    this(chip, opening.get(), opening, readOnly, warn);
  }

  private DriveExport(
      Chip chip, Drive opened, Supplier<Drive> opening, boolean readOnly, Consumer<String> warn) {
    super(chip, opened.size(), chip.geometry().pageSize(), readOnly || opened.health().readOnly());
    this.opening = opening;
    this.warn = warn;
    this.recorder = new Recorder(warn);
    this.drive = opened;
    opened.health().findings().forEach(warn);
  }

  /** Takes over a recording, before any client comes. */
  public void recordTo(Recording file) {
    recorder.begin(file);
  }

  @Override
  void fetch(long offset, byte[] into, int length) {
    drive().read(offset, into, 0, length);
  }

  @Override
  void store(long offset, byte[] from, int length) {
    drive().write(offset, from, 0, length);
    recorder.write(offset, from, length);
  }

  @Override
  void free(long offset, long length) {
    drive().trim(offset, length);
    recorder.trim(offset, length);
  }

  @Override
  void sync() {
    if (!isReadOnly()) {
      drive().flush();
    }
    recorder.flush();
  }

  @Override
  int failed(Throwable cause) {
    if (warned.add(cause.getClass().getName())) {
      warn.accept(messageOf(cause));
    }
    if (cause instanceof UnreadablePageException || cause instanceof ReadOnlyException) {
      return cause instanceof ReadOnlyException ? Protocol.EPERM : Protocol.EIO;
    }
    // What the drive has in memory may be ahead of its cells.
    earlier = drive == null ? earlier : earlier.since(drive.counts());
    reprogrammedEarlier = hasReprogrammedBytes();
    drive = null;
    return errorOf(cause);
  }

  @Override
  boolean trimsToZeros() {
    return true;
  }

  @Override
  DriveCounts driveCounts() {
    return (drive == null ? DriveCounts.NONE : drive.counts()).since(earlier);
  }

  @Override
  boolean hasReprogrammedBytes() {
    return reprogrammedEarlier || (drive != null && drive.hasReprogrammedBytes());
  }

  @Override
  Optional<IOException> finish() {
    return recorder.end();
  }

  private Drive drive() {
    if (drive == null) {
      drive = opening.get();
    }
    return drive;
  }
}

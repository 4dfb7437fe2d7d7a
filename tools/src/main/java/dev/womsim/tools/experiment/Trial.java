package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.wear.Wear;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/** One scheme's chip, drive and host, through the phases of a run. */
final class Trial implements Closeable {
  private static final int WRITES_A_REPORT = 1024;

  private interface Step {
    void take() throws IOException;
  }

  private final Setup setup;
  private final Scheme scheme;
  private final Progress progress;
  private final Chip chip;
  private final Drive drive;
  private final Host host;

  Trial(Setup setup, Scheme scheme, Storage storage, Progress progress) throws IOException {
    this.setup = setup;
    this.scheme = scheme;
    this.progress = progress;
    this.chip = storage.newChip(setup.size().geometry());
    try {
      chip.cellWear().stop();
      this.drive = Drive.format(chip, scheme, setup.size().logicalPages());
      this.host = new Host(setup, chip, drive);
    } catch (IOException | RuntimeException e) {
      chip.close();
      throw e;
    }
  }

  String name() {
    return scheme.name();
  }

  int pagesWritten() {
    return host.pagesWritten();
  }

  Counts prefill() throws IOException {
    return repeat(drive.logicalPages(), host::prefillNext);
  }

  /** Carries on with the workload, and returns what the chip did meanwhile. */
  Counts write(long writes) throws IOException {
    return repeat(writes, host::writeNext);
  }

  /** Measures the last phase, and then closes this trial, which makes room for the others. */
  Result measure(long writes) throws IOException {
    if (setup.cellWear()) {
      chip.cellWear().restart();
    }
    DriveCounts driveBefore = drive.counts();
    long[] wearBefore = blockWear();
    long ownReadsBefore = host.ownReads();

    Counts counts = write(writes);

    long[] wear = blockWear();
    Arrays.setAll(wear, block -> wear[block] - wearBefore[block]);
    LongSummaryStatistics blocks = Arrays.stream(wear).summaryStatistics();
    Result result =
        new Result(
            scheme,
            drive.counts().since(driveBefore),
            counts.since(new Counts(host.ownReads() - ownReadsBefore, 0, 0, 0)),
            new Wear(blocks.getAverage(), blocks.getMax()),
            setup.cellWear() ? Optional.of(chip.cellWear().summary()) : Optional.empty(),
            host.zeroShare(),
            setup.verify());
    host.verifyFinally(scheme);
    close();
    return result;
  }

  @Override
  public void close() throws IOException {
    try (chip) {
      host.close();
    }
  }

  private Counts repeat(long times, Step step) throws IOException {
    Counts before = chip.counts();
    for (long left = times; left > 0; left -= WRITES_A_REPORT) {
      long batch = Math.min(left, WRITES_A_REPORT);
      for (long i = 0; i < batch; i++) {
        step.take();
      }
      progress.advance(batch);
    }
    return chip.counts().since(before);
  }

  private long[] blockWear() {
    return IntStream.range(0, chip.geometry().blocks()).mapToLong(chip::blockWear).toArray();
  }
}

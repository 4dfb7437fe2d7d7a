package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.wear.Wear;
import dev.womsim.tools.survey.Survey;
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

  private interface Measurement {
    void take(Step write) throws IOException;
  }

  private final Setup setup;
  private final Scheme scheme;
  private final Progress progress;
  private final Chip chip;
  private final Mount mount;
  private final Host host;

  Trial(Setup setup, Scheme scheme, Storage storage, Optional<Counting> counting, Progress progress)
      throws IOException {
    Profile profile = setup.size().chip();
    Optional<KeptImage> image = setup.image().filter(kept -> kept.scheme().equals(scheme.name()));
    this.setup = setup;
    this.scheme = scheme;
    this.progress = progress;
    this.chip =
        image.isPresent()
            ? image.get().create(profile)
            : setup.hasCells() ? storage.newChip(profile) : Chips.counting(profile);
    try {
      chip.cellWear().stop();
      this.mount = new Mount(chip, scheme, setup, counting);
      this.host = new Host(setup, chip, mount);
    } catch (IOException | RuntimeException e) {
      chip.close();
      throw e;
    }
  }

  Scheme scheme() {
    return scheme;
  }

  String name() {
    return scheme.name();
  }

  int pagesWritten() {
    return host.pagesWritten();
  }

  Counts prefill() throws IOException {
    return repeat(setup.size().logicalPages(), host::prefillNext);
  }

  /** Carries on with the workload, and returns what the chip did meanwhile. */
  Counts write(long writes) throws IOException {
    return repeat(writes, host::writeNext);
  }

  Result measure(long writes) throws IOException {
    return measured(write -> repeat(writes, write));
  }

  /** Gives up if so many writes in a row program nothing. Progress is in erases. */
  Result measureUntilWorn(long patience) throws IOException {
    return measured(write -> wearOut(patience, write));
  }

  /** Measures the last phase, and then closes this trial, which makes room for the others. */
  private Result measured(Measurement phase) throws IOException {
    if (setup.cellWear()) {
      chip.cellWear().restart();
    }
    DriveCounts driveBefore = mount.counts();
    Counts chipBefore = chip.counts();
    long[] wearBefore = blockWear();
    long ownReadsBefore = host.ownReads();
    setup
        .phases()
        .powerCut()
        .ifPresent(cut -> chip.injector().cutPowerAt(cut.operation(), cut.tear()));
    Course course =
        new Course(
            () ->
                new Course.Sample(
                    mount.counts().since(driveBefore).hostWrites(),
                    chip.counts().since(chipBefore).erases()));

    phase.take(
        () -> {
          host.writeNext();
          course.afterWrite();
        });

    Counts counts =
        chip.counts()
            .since(chipBefore)
            .since(new Counts(host.ownReads() - ownReadsBefore, 0, 0, 0));
    DriveCounts drive = mount.counts().since(driveBefore);
    if (drive.hostWrites() == 0) {
      throw new FlashException(
          "the drive was worn out before its first measured write: lower --warmup, or raise --op");
    }
    long[] wear = blockWear();
    long mostErases = Arrays.stream(wear).max().orElseThrow();
    Arrays.setAll(wear, block -> wear[block] - wearBefore[block]);
    LongSummaryStatistics blocks = Arrays.stream(wear).summaryStatistics();
    Result result =
        new Result(
            scheme,
            drive,
            counts,
            new Wear(blocks.getAverage(), blocks.getMax()),
            setup.cellWear() ? Optional.of(chip.cellWear().summary()) : Optional.empty(),
            host.zeroShare(),
            new Condition(
                host.bytesWritten(),
                mostErases,
                mount.drive().health().badBlocks(),
                host.unreadablePages(),
                mount.powerWasCut()),
            setup.verify(),
            course.samples(),
            setup.surveyed() ? Optional.of(Survey.of(chip, wear)) : Optional.empty());
    host.verifyFinally();
    close();
    return result;
  }

  private void wearOut(long patience, Step write) throws IOException {
    try {
      for (long idle = 0; idle < patience; ) {
        Counts before = chip.counts();
        for (int i = 0; i < WRITES_A_REPORT; i++) {
          write.take();
        }
        Counts done = chip.counts().since(before);
        idle = done.programs() == 0 ? idle + WRITES_A_REPORT : 0;
        progress.advance(done.erases());
      }
    } catch (ReadOnlyException worn) {
      return;
    }
    throw new IllegalArgumentException(
        name()
            + " would never wear out, since the writes repeat what their pages hold: change --data or --churn");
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

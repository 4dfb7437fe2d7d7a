package dev.womsim.tools.experiment;

import dev.womsim.device.ecc.Corrections;
import dev.womsim.device.ftl.Calibration;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.DriveHealth;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.wear.Wear;
import dev.womsim.tools.counting.Calibrated;
import dev.womsim.tools.progress.Progress;
import dev.womsim.tools.setup.KeptImage;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.setup.Storage;
import dev.womsim.tools.statistics.Curve;
import dev.womsim.tools.survey.BlockUse;
import dev.womsim.tools.survey.Survey;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/** One scheme's chip, drive and host, through the phases of a run. */
final class Trial implements Closeable {
  private static final int WRITES_A_REPORT = 256;

  private static final String WORN_EARLY = " wore out its drive too soon";

  private interface Step {
    void take() throws IOException;
  }

  private interface Measurement {
    void take(Step write) throws IOException;
  }

  private final Setup setup;
  private final Scheme scheme;
  private final Optional<Calibration> calibration;
  private final Progress progress;
  private final Chip chip;
  private final HostDrive hostDrive;
  private final Host host;

  /** Begins anew after the prefill. */
  private Timelines warmUp;

  Trial(
      Setup setup, Scheme scheme, Storage storage, Optional<Calibrated> counting, Progress progress)
      throws IOException {
    Profile profile = setup.size().chip();
    Optional<KeptImage> image = setup.image().filter(kept -> kept.scheme().equals(scheme.name()));
    this.setup = setup;
    this.scheme = scheme;
    this.calibration = counting.map(Calibrated::calibration);
    this.progress = progress;
    this.chip =
        image.isPresent()
            ? image.get().create(profile)
            : setup.hasCells() ? storage.newChip(profile) : Chips.counting(profile);
    try {
      chip.cellWear().stop();
      this.hostDrive = new HostDrive(chip, scheme, setup, calibration);
      this.host = new Host(setup, chip, hostDrive, counting);
      this.warmUp = Timelines.of(chip);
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

  Counts prefill() throws IOException {
    repeat(setup.size().filledPages(), host::prefillNext);
    warmUp = Timelines.of(chip);
    return chip.counts();
  }

  /** Carries on with the warm-up, and returns all of it so far. */
  WarmUpSample warm(long writes) throws IOException {
    repeat(writes, recordedIn(warmUp));
    Curve programs = warmUp.programs().curve();
    long placed = programs.length() - hostDrive.counts().inPlaceWrites();
    return new WarmUpSample(
        name(),
        warmUp.erases().curve(),
        setup.size().goodBlocks(),
        host.hasMixedPages(),
        programs.riseInLast(programs.length() / 2) == 0 || !setup.waitsFor(scheme),
        (double) programs.length() / Math.max(1, placed),
        // A rival that wears out is only left out.
        setup.schemeList().rivals().contains(scheme) ? 0 : lifeUsed());
  }

  /** Returns the share of the drive's life that is gone, by its endurance or its spare blocks. */
  private double lifeUsed() {
    Profile profile = chip.profile();
    DriveHealth health = hostDrive.drive().health();
    double lost = health.badBlocks() - profile.faults().badBlocks();
    double shortest =
        Math.max(
            1,
            profile.rules().endurance() * (1 - profile.faults().wearSpread())
                - profile.ageing().cycles());
    return Math.max(
        lost <= 0 ? 0 : lost / (lost + health.spareBlocks()),
        profile.rules().endurance() == Rules.UNLIMITED
            ? 0
            : Arrays.stream(blockWear()).max().orElseThrow() / shortest);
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
    DriveCounts driveBefore = hostDrive.counts();
    Counts chipBefore = hostDrive.chipCounts();
    long[] wearBefore = blockWear();
    long ownReadsBefore = host.ownReads();
    long bytesBefore = host.bytesWritten();
    Corrections correctionsBefore = hostDrive.corrections();
    long reprogrammedBefore = hostDrive.reprogrammedCycles();
    setup
        .phases()
        .powerCut()
        .ifPresent(cut -> chip.injector().cutPowerAt(cut.operation(), cut.tear()));
    Timelines.Curves before = warmUp.curves();
    Timelines timelines = Timelines.of(chip);
    phase.take(recordedIn(timelines));
    Timelines.Curves window = timelines.curves();
    Counts counts =
        hostDrive
            .chipCounts()
            .since(chipBefore)
            .since(new Counts(host.ownReads() - ownReadsBefore, 0, 0, 0));
    DriveCounts drive = hostDrive.counts().since(driveBefore);
    if (drive.hostWrites() == 0) {
      throw new Unmeasurable(
          name() + WORN_EARLY,
          new FlashException(
              name()
                  + ": the drive was worn out before its first measured write: lower `warmup`, or raise `op`"));
    }
    long[] wear = blockWear();
    long mostErases = chip.profile().ageing().cycles() + Arrays.stream(wear).max().orElseThrow();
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
            host.isSkewed(),
            host.bytesWritten() - bytesBefore,
            hostDrive.corrections().since(correctionsBefore),
            WearPattern.of(
                chip, counts.erases(), hostDrive.reprogrammedCycles() - reprogrammedBefore),
            new FinalState(
                host.bytesWritten(),
                mostErases,
                hostDrive.drive().health().badBlocks(),
                host.unreadablePages(),
                hostDrive.powerWasCut(),
                hostDrive.hasReprogrammedBytes()),
            setup.verify(),
            calibration,
            window.erases(),
            setup.phases().untilWorn()
                ? Precision.ofLife(window, setup.size().goodBlocks())
                : Precision.of(before, window, setup.size().goodBlocks(), host.hasMixedPages()),
            setup.surveyed() ? Optional.of(Survey.of(chip, wear)) : Optional.empty(),
            setup.surveyed()
                ? Optional.of(BlockUse.of(hostDrive.drive(), wear.length, setup.config().streams()))
                : Optional.empty());
    hostDrive.finish();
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
    String cause = " would never wear out, since the writes repeat what their pages hold";
    throw new Unmeasurable(
        name() + cause,
        new IllegalArgumentException(name() + cause + ": change `data` or `churn`"));
  }

  @Override
  public void close() throws IOException {
    try (chip) {
      host.close();
    }
  }

  private Step recordedIn(Timelines timelines) {
    return () -> {
      host.writeNext();
      timelines.tick();
    };
  }

  private void repeat(long times, Step step) throws IOException {
    for (long left = times; left > 0; left -= WRITES_A_REPORT) {
      long batch = Math.min(left, WRITES_A_REPORT);
      try {
        for (long i = 0; i < batch; i++) {
          step.take();
        }
      } catch (ReadOnlyException e) {
        throw new Unmeasurable(name() + WORN_EARLY, HostDrive.wornOut(scheme));
      }
      progress.advance(batch);
    }
  }

  private long[] blockWear() {
    return IntStream.range(0, chip.geometry().blocks()).mapToLong(chip::blockWear).toArray();
  }
}

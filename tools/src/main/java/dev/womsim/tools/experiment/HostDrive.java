package dev.womsim.tools.experiment;

import dev.womsim.device.ecc.Corrections;
import dev.womsim.device.fault.Age;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.ftl.Calibration;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.ReadOnlyException;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.PowerCutException;
import dev.womsim.tools.setup.Setup;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A drive as its host has it: one that is opened anew after a power cut, and counts on. */
final class HostDrive {
  private final Chip chip;
  private final Scheme scheme;
  private final DriveConfig config;
  private final boolean keepsContents;
  private Drive drive;

  /** The counts of earlier openings, negated. */
  private DriveCounts earlier = DriveCounts.NONE;

  private Corrections correctedEarlier = Corrections.NONE;
  private boolean reprogrammedEarlier;
  private boolean powerWasCut;
  private long ownReads;

  HostDrive(Chip chip, Scheme scheme, Setup setup, Optional<Calibration> calibration) {
    int logicalPages = setup.size().logicalPages();
    this.chip = chip;
    this.scheme = scheme;
    this.config = setup.config();
    this.keepsContents = setup.hasCells();
    try {
      this.drive =
          calibration
              .map(only -> Drive.counting(chip, only, logicalPages, config))
              .orElseGet(() -> Drive.format(chip, scheme, logicalPages, config));
    } catch (ReadOnlyException e) {
      throw wornOut(scheme);
    }
  }

  /** Returns the failure of a run whose drive turned read-only too soon. */
  static FlashException wornOut(Scheme scheme) {
    return new FlashException(
        scheme.name()
            + ": the drive ran out of spare blocks and turned read-only before the run was over; use `until-worn` to measure its life, or give it a shorter `warmup`, more `op`, more `endurance` or fewer failures");
  }

  Drive drive() {
    return drive;
  }

  /** Returns a drive that knows nothing but the chip's cells. */
  Drive rebuilt() {
    try {
      return Drive.open(chip, name -> scheme, config);
    } catch (FlashException e) {
      if (!hasWrongBits()) {
        throw e;
      }
      throw new FlashException(
          "so many bits "
              + (chip.age().isPresent() ? "are wrong" : "flip")
              + " that the drive cannot be rebuilt from its chip: "
              + (chip.age().isPresent()
                  ? "use a stronger `ecc`, or fewer `errors`"
                  : "lower `bit-flips`"));
    }
  }

  /** Writes part of a page. A write that the power cuts off is made again after the recovery. */
  void write(int logicalPage, byte[] page, int from, int to, int hint) {
    try {
      drive.write((long) logicalPage * page.length + from, page, from, to - from, hint);
    } catch (PowerCutException e) {
      recover();
      write(logicalPage, page, from, to, hint);
    }
  }

  void trim(int first, int pages) {
    try {
      drive.trim((long) first * drive.pageSize(), (long) pages * drive.pageSize());
    } catch (PowerCutException e) {
      recover();
      trim(first, pages);
    }
  }

  private void recover() {
    powerWasCut = true;
    earlier = earlier.since(drive.counts());
    correctedEarlier = correctedEarlier.since(drive.corrections());
    reprogrammedEarlier = hasReprogrammedBytes();
    chip.injector().restorePower();
    Drive cut = drive;
    drive = rebuilt();
    if (scheme.buffersWrites()) {
      writeAgain(cut);
    }
  }

  /** The drive that was cut still has its buffers, and so stands in for the host's memory. */
  private void writeAgain(Drive cut) {
    long reads = chip.counts().reads();
    Map<Integer, byte[]> lost = new TreeMap<>();
    byte[] found = new byte[drive.pageSize()];
    byte[] wanted = new byte[found.length];
    for (int page = 0; page < drive.logicalPages(); page++) {
      if (read(cut, page, wanted) && !(read(drive, page, found) && Arrays.equals(found, wanted))) {
        lost.put(page, wanted.clone());
      }
    }
    ownReads += chip.counts().reads() - reads;
    lost.forEach((page, bytes) -> write(page, bytes, 0, bytes.length, 0));
  }

  /** Returns the chip's reads that only the host's own needs caused. */
  long ownReads() {
    return ownReads;
  }

  /** Empties a write buffer, once all is measured. */
  void finish() {
    if (keepsContents && scheme.buffersWrites()) {
      chip.injector().restorePower();
      drive.flush();
    }
  }

  /** Returns the chip's counts. With no cells, those programmed are the drive's estimate. */
  Counts chipCounts() {
    Counts counts = chip.counts();
    return keepsContents
        ? counts
        : new Counts(
            counts.reads(), counts.programs(), counts.erases(), drive.estimatedCellsProgrammed());
  }

  long reprogrammedCycles() {
    return keepsContents
        ? chip.age().map(Age::reprogrammedCycles).orElse(0L)
        : drive.estimatedReprogrammedCycles();
  }

  DriveCounts counts() {
    return drive.counts().since(earlier);
  }

  Corrections corrections() {
    return drive.corrections().since(correctedEarlier);
  }

  boolean hasReprogrammedBytes() {
    return reprogrammedEarlier || drive.hasReprogrammedBytes();
  }

  boolean powerWasCut() {
    return powerWasCut;
  }

  /** Tells whether an unreadable page has an excuse, or else shows a faulty scheme. */
  boolean mayLosePages() {
    Faults faults = chip.profile().faults();
    // A failing rewrite destroys the old contents, and a worn-out drive may have no room for new
    // ones.
    boolean torn = powerWasCut || (faults.programFailures() > 0 && drive.health().readOnly());
    return keepsContents && (hasWrongBits() || (torn && !scheme.survivesTornProgram()));
  }

  private boolean hasWrongBits() {
    return chip.profile().faults().bitFlips() > 0 || chip.profile().ageing().hasErrors();
  }

  /** Reads a page of this drive or of a rebuilt one, and returns false if it is lost to a fault. */
  boolean read(Drive from, int logicalPage, byte[] page) {
    try {
      from.peek((long) logicalPage * page.length, page, 0, page.length);
      return true;
    } catch (UnreadablePageException e) {
      if (!mayLosePages()) {
        throw e;
      }
      return false;
    }
  }
}

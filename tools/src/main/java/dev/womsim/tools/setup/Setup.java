package dev.womsim.tools.setup;

import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.chip.Datasheet;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.workload.DataModel;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Workload;
import java.util.List;
import java.util.Optional;

/** Everything that a run's results depend on, as {@link RunSettings} has resolved it. */
public record Setup(
    Settings settings, Writes writes, Target target, Phases phases, SchemeList schemeList) {
  /** What the host writes. The data model has its name as the user gave it. */
  public record Writes(Workload workload, String dataName, DataModel data, double churn) {}

  /** The drive that each scheme gets. */
  public record Target(
      DriveSize size, Datasheet datasheet, DriveConfig config, Optional<KeptImage> image) {}

  public Workload workload() {
    return writes.workload;
  }

  public String dataName() {
    return writes.dataName;
  }

  public DataModel data() {
    return writes.data;
  }

  public double churn() {
    return writes.churn;
  }

  public DriveSize size() {
    return target.size;
  }

  public Datasheet datasheet() {
    return target.datasheet;
  }

  public DriveConfig config() {
    return target.config;
  }

  public Optional<KeptImage> image() {
    return target.image;
  }

  public long seed() {
    return new RunSettings(settings).seed();
  }

  /** Returns false in counts mode. */
  public boolean hasCells() {
    return new ModeSettings(settings).hasCells();
  }

  public boolean cellWear() {
    return new ModeSettings(settings).cellWear();
  }

  public boolean verify() {
    return settings.isOn(ModeSettings.VERIFY);
  }

  /** Tells whether each result is to have a survey of its chip's wear. */
  public boolean surveyed() {
    return settings.get(RunSettings.SURVEY, true);
  }

  public Storage storage() {
    return settings.get(ModeSettings.STORE, Storage.AUTO);
  }

  /** Returns the schemes in the order of their rows. */
  public List<Scheme> schemes() {
    return schemeList.schemes();
  }

  /** Says that the run is in counts mode only since its cells had no room, if that is so. */
  public Optional<String> countsForLackOfRoom() {
    return settings.find(ModeSettings.LACK_OF_ROOM);
  }

  /** Returns the trace, if the workload is one. */
  public Optional<Replay> replay() {
    return workload() instanceof Replay replay ? Optional.of(replay) : Optional.empty();
  }

  /** Tells whether a scheme's erases are an estimate. Those of {@code plain} are always exact. */
  public boolean estimates(Scheme scheme) {
    return !hasCells() && !scheme.name().equals(Scheme.plain().name());
  }

  /**
   * Tells whether the warm-up waits for a scheme. The one that a bare run adds does not lengthen
   * it.
   */
  public boolean waitsFor(Scheme scheme) {
    return !(scheme.name().equals(SchemeSettings.STRONG) && new SchemeSettings(settings).isBare());
  }

  public boolean hasEstimates() {
    return schemes().stream().anyMatch(this::estimates);
  }

  /** Tells whether counts mode must keep the pages' bytes, since no sample has their sizes. */
  public boolean measuresBytes() {
    return hasRealContents()
        || (hasHashes()
            ? writesPartsOfPages()
            : drawsFromFile() && (churn() < 1 || writesPartsOfPages()));
  }

  public boolean drawsFromFile() {
    return dataName().startsWith(DataModel.FILE);
  }

  /** Tells whether a write can leave sectors of its page with no data. */
  public boolean leavesPagesPartlyEmpty() {
    return writesPartsOfPages() && (!phases.prefill() || hasTrims());
  }

  public boolean hasTrims() {
    return replay().filter(replay -> replay.summary().trims() > 0).isPresent();
  }

  /** Tells whether part of a slot may be all ones, so that a real drive would skip its program. */
  public boolean mayHaveErasedParts() {
    return size().geometry().spareSize() == 0 && (hasRealContents() || drawsFromFile());
  }

  /** Tells whether the workload brings its own bytes, so that the data model only prefills. */
  public boolean hasRealContents() {
    return replay().filter(replay -> replay.summary().hasContents()).isPresent();
  }

  public boolean writesPartsOfPages() {
    return replay()
        .map(Replay::summary)
        .filter(trace -> trace.bytesWritten() < trace.pageWrites() * trace.pageSize())
        .isPresent();
  }

  /** Tells whether equal hashes in the trace are to give equal bytes. */
  public boolean hasHashes() {
    return replay().filter(replay -> replay.summary().hasHashes()).isPresent();
  }

  /** Tells whether the data model draws bytes that it has never drawn before. */
  boolean drawsNewBytes() {
    return dataName().equals("random") || dataName().startsWith("ratio:");
  }

  /** Tells whether no write keeps anything of its page. */
  boolean changesPagesWholly() {
    return drawsNewBytes()
        && churn() == 1
        && !hasRealContents()
        && !hasHashes()
        && !writesPartsOfPages();
  }

  public Setup with(SchemeList other) {
    return new Setup(settings, writes, target, phases, other);
  }
}

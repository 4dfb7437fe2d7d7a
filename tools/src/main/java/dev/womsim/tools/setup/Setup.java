package dev.womsim.tools.setup;

import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.chip.Datasheet;
import dev.womsim.tools.workload.DataModel;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Workload;
import java.util.List;
import java.util.Optional;

/**
 * Everything that a run's results depend on, and how it is to be carried out.
 *
 * @param dataName the data model as the user named it
 * @param hasCells false in counts mode
 * @param surveyed whether each result is to have a survey of its chip's wear
 */
public record Setup(
    Workload workload,
    String dataName,
    DataModel data,
    double churn,
    Lineup lineup,
    DriveSize size,
    Datasheet datasheet,
    DriveConfig config,
    Phases phases,
    long seed,
    boolean hasCells,
    boolean cellWear,
    boolean verify,
    boolean surveyed,
    Storage storage,
    Optional<KeptImage> image) {

  /** Returns the schemes in the order of their rows. */
  public List<Scheme> schemes() {
    return lineup.schemes();
  }

  /** Returns the trace, if the workload is one. */
  public Optional<Replay> replay() {
    return workload instanceof Replay replay ? Optional.of(replay) : Optional.empty();
  }

  /** Returns what stands in for contents in counts mode, or refuses a run that needs real ones. */
  public Optional<Counting> counting() {
    return hasCells ? Optional.empty() : Optional.of(Counting.of(this));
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
    return dataName.equals("random") || dataName.startsWith("ratio:");
  }

  /** Tells whether no write keeps anything of its page. */
  boolean changesPagesWholly() {
    return drawsNewBytes()
        && churn == 1
        && !hasRealContents()
        && !hasHashes()
        && !writesPartsOfPages();
  }

  public Setup with(Lineup other) {
    return new Setup(
        workload, dataName, data, churn, other, size, datasheet, config, phases, seed, hasCells,
        cellWear, verify, surveyed, storage, image);
  }
}

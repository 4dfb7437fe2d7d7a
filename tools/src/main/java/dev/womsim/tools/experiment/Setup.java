package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Policy;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.Datasheet;
import dev.womsim.tools.workload.DataModel;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Workload;
import dev.womsim.womcodes.Schemes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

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
    List<Scheme> schemes,
    DriveSize size,
    Datasheet datasheet,
    Policy policy,
    Phases phases,
    long seed,
    boolean hasCells,
    boolean cellWear,
    boolean verify,
    boolean surveyed,
    Storage storage,
    Optional<KeptImage> image) {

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

  /**
   * Returns the schemes in order, each followed by its controls that are not among them and can
   * run.
   */
  public static List<Scheme> withControls(List<Scheme> schemes, Profile chip) {
    Set<String> names =
        schemes.stream().map(Scheme::name).collect(Collectors.toCollection(HashSet::new));
    List<Scheme> rows = new ArrayList<>();
    for (Scheme scheme : schemes) {
      rows.add(scheme);
      scheme.controls().stream()
          .filter(names::add)
          .map(Schemes::named)
          .filter(control -> canUse(control, chip))
          .forEach(rows::add);
    }
    return rows;
  }

  private static boolean canUse(Scheme control, Profile chip) {
    try {
      return Drive.maxLogicalPages(chip, control) >= 0;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}

package dev.womsim.tools.setup;

import dev.womsim.device.ftl.Scheme;
import java.util.List;
import java.util.stream.Stream;

/**
 * The schemes of a run.
 *
 * @param own those that it was asked for, with their own controls. If one cannot run, nor can the
 *     run
 * @param rivals the further {@link Controls}. If one cannot run, it is left out
 * @param unheld those that {@code all} would have run on another chip
 */
public record Lineup(
    List<Scheme> own, List<Scheme> rivals, List<Missing> missing, List<String> unheld) {
  /**
   * A control that is not in the run.
   *
   * @param reason a clause that names it
   * @param wanted whether it would have run if it could
   */
  public record Missing(String scheme, String reason, boolean wanted) {}

  public static Lineup of(List<Scheme> own, List<String> unheld) {
    return new Lineup(own, List.of(), List.of(), unheld);
  }

  /** Returns the schemes in the order of their rows. */
  public List<Scheme> schemes() {
    return Stream.concat(own.stream(), rivals.stream()).toList();
  }

  public boolean has(String name) {
    return schemes().stream().anyMatch(scheme -> scheme.name().equals(name));
  }

  Lineup with(Scheme rival) {
    return new Lineup(
        own, Stream.concat(rivals.stream(), Stream.of(rival)).toList(), missing, unheld);
  }

  Lineup without(Missing control) {
    return new Lineup(
        own,
        rivals.stream().filter(rival -> !rival.name().equals(control.scheme())).toList(),
        Stream.concat(missing.stream(), Stream.of(control)).toList(),
        unheld);
  }

  public Lineup without(Scheme rival, String reason) {
    return without(new Missing(rival.name(), reason, true));
  }
}

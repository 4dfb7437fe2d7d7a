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
 * @param leftOutOfAll those that {@code all} would have run on another chip
 */
public record SchemeList(
    List<Scheme> own, List<Scheme> rivals, List<Missing> missing, List<String> leftOutOfAll) {
  /**
   * A control that is not in the run.
   *
   * @param reason a clause that names it
   * @param wanted whether it would have run if it could
   */
  public record Missing(String scheme, String reason, boolean wanted) {}

  public static SchemeList of(List<Scheme> own, List<String> leftOutOfAll) {
    return new SchemeList(own, List.of(), List.of(), leftOutOfAll);
  }

  /** Returns the schemes in the order of their rows. */
  public List<Scheme> schemes() {
    return Stream.concat(own.stream(), rivals.stream()).toList();
  }

  public boolean has(String name) {
    return schemes().stream().anyMatch(scheme -> scheme.name().equals(name));
  }

  SchemeList with(Scheme rival) {
    return new SchemeList(
        own, Stream.concat(rivals.stream(), Stream.of(rival)).toList(), missing, leftOutOfAll);
  }

  SchemeList without(Missing control) {
    return new SchemeList(
        own,
        rivals.stream().filter(rival -> !rival.name().equals(control.scheme())).toList(),
        Stream.concat(missing.stream(), Stream.of(control)).toList(),
        leftOutOfAll);
  }

  public SchemeList without(Scheme rival, String reason) {
    return without(new Missing(rival.name(), reason, true));
  }
}

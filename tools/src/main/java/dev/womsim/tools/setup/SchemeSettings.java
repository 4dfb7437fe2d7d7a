package dev.womsim.tools.setup;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.code.TableFamily;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import dev.womsim.womcodes.Schemes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The settings of which schemes a run compares. */
public record SchemeSettings(Settings given) {
  public static final Setting<List<String>> SCHEME = Setting.list("scheme", ",");
  public static final Setting<Boolean> CONTROLS = Setting.of("controls", Boolean.class);
  public static final List<Setting<?>> ALL = List.of(SCHEME, CONTROLS);

  /** Schemes made in Java, in place of names. */
  public static final Setting<Scheme[]> OWN = Setting.of("scheme", Scheme[].class);

  public static final String DEFAULT = "plain,lz4+append,lz4+rs";

  /** It follows the default schemes in a run that is given nothing but a mode and a seed. */
  public static final String STRONG = "lz4+polar";

  private static final String EVERY_KIND = "all";
  private static final List<String> ALL_SCHEMES =
      List.of("plain", "lz4+append", "lz4+pack", "delta", "lz4+rs", "reuse", "auto");

  /** These follow them where they fit, and have no say in the drive's size. */
  private static final List<String> WHERE_THEY_FIT =
      List.of("lz4+buffer", "recycle", "lz4+recycle", "llh");

  /** Returns the schemes that are given, and those of {@code all} that pass a test. */
  List<Scheme> named(Predicate<Scheme> isHeld) {
    Map<String, Scheme> named = new LinkedHashMap<>();
    names()
        .flatMap(
            name ->
                name.equals(EVERY_KIND)
                    ? ALL_SCHEMES.stream()
                        .map(Schemes::named)
                        .filter(one -> one.equals(Scheme.plain()) || isHeld.test(one))
                    : Stream.of(Schemes.named(name)))
        .forEach(scheme -> named.putIfAbsent(scheme.name(), scheme));
    for (Scheme own : given.get(OWN, new Scheme[0])) {
      Scheme earlier = named.putIfAbsent(own.name(), own);
      if (earlier != null && !earlier.equals(own)) {
        throw new IllegalArgumentException(
            "two schemes are named " + own.name() + ": leave one out, or rename it");
      }
    }
    if (named.isEmpty()) {
      throw new IllegalArgumentException(
          "`scheme` names no scheme: give some, such as plain,lz4+rs");
    }
    return List.copyOf(named.values());
  }

  /** Adds to some rows what else {@code all} stands for, as far as that fits. */
  SchemeList listOf(List<Scheme> rows, Predicate<Scheme> fits) {
    List<Scheme> own = new ArrayList<>(rows);
    List<String> leftOut = new ArrayList<>();
    if (names().anyMatch(EVERY_KIND::equals)) {
      for (String name : Stream.concat(ALL_SCHEMES.stream(), WHERE_THEY_FIT.stream()).toList()) {
        if (rows.stream().anyMatch(row -> row.name().equals(name))) {
          continue;
        }
        if (fits.test(Schemes.named(name))) {
          own.add(Schemes.named(name));
        } else {
          leftOut.add(name);
        }
      }
    }
    Scheme strong = Schemes.named(STRONG);
    if (isBare() && fits.test(strong)) {
      own.add(strong);
    }
    return SchemeList.of(own, leftOut);
  }

  /**
   * Another workload, drive or length may be long, and should not get the slowest scheme unasked.
   */
  boolean isBare() {
    Set<Setting<?>> others = new HashSet<>();
    given.forEach((setting, value) -> others.add(setting));
    others.removeAll(ModeSettings.ALL);
    others.removeAll(List.of(RunSettings.SEED, RunSettings.SURVEY, RunSettings.FORCE));
    // Those two are on by default, whether or not that is spelled out.
    Stream.of(CONTROLS, PhaseSettings.PREFILL).filter(given::isOn).forEach(others::remove);
    return others.isEmpty();
  }

  boolean addsControls() {
    return given.get(CONTROLS, true);
  }

  /** Returns the files of those codes that are tables. */
  Stream<Path> inputs() {
    return names().flatMap(TableFamily::fileOf);
  }

  private Stream<String> names() {
    return given.get(SCHEME, given.has(OWN) ? List.of() : List.of(DEFAULT.split(",", -1))).stream()
        .map(String::strip);
  }
}

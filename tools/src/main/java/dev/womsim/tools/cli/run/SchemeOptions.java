package dev.womsim.tools.cli.run;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.code.TableFamily;
import dev.womsim.tools.setup.Lineup;
import dev.womsim.womcodes.Schemes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The schemes that a run compares. */
final class SchemeOptions {
  private static final String ALL = "all";
  private static final List<String> ALL_SCHEMES =
      List.of("plain", "lz4+append", "lz4+pack", "delta", "lz4+rs", "reuse", "auto");

  /** These follow them where they fit, and have no say in the drive's size. */
  private static final List<String> WHERE_THEY_FIT =
      List.of("lz4+buffer", "recycle", "lz4+recycle", "llh");

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      split = ",",
      order = 5,
      description =
          "Any of plain, wom:CODE, lz4+CODE, reuse, auto, recycle, lz4+recycle, llh, passes:CODE, and the controls lz4+append, lz4+pack, lz4+buffer and delta; or all, for one of each kind that the chip can hold (default: plain,lz4+append,lz4+rs).")
  private List<String> schemes = List.of("plain", "lz4+append", "lz4+rs");

  @Option(
      names = "--controls",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 6,
      description =
          "Beside a WOM code, also run the schemes that have none: plain, lz4+append, lz4+pack, delta and, where programs are limited, lz4+buffer (default: yes).")
  private boolean controls;

  /** Returns the schemes that are named, and those of {@code all} that pass a test. */
  List<Scheme> named(Predicate<Scheme> isHeld) {
    Map<String, Scheme> named = new LinkedHashMap<>();
    schemes.stream()
        .map(String::strip)
        .flatMap(
            name ->
                name.equals(ALL)
                    ? ALL_SCHEMES.stream()
                        .map(Schemes::named)
                        .filter(one -> one.equals(Scheme.plain()) || isHeld.test(one))
                    : Stream.of(Schemes.named(name)))
        .forEach(scheme -> named.putIfAbsent(scheme.name(), scheme));
    if (named.isEmpty()) {
      throw new IllegalArgumentException(
          "--scheme names no scheme: give some, such as plain,lz4+rs");
    }
    return List.copyOf(named.values());
  }

  /** Adds to some rows what else {@code all} stands for, as far as that fits. */
  Lineup lineup(List<Scheme> rows, Predicate<Scheme> fits) {
    List<Scheme> own = new ArrayList<>(rows);
    List<String> unheld = new ArrayList<>();
    if (schemes.stream().map(String::strip).anyMatch(ALL::equals)) {
      for (String name : Stream.concat(ALL_SCHEMES.stream(), WHERE_THEY_FIT.stream()).toList()) {
        if (rows.stream().anyMatch(row -> row.name().equals(name))) {
          continue;
        }
        if (fits.test(Schemes.named(name))) {
          own.add(Schemes.named(name));
        } else {
          unheld.add(name);
        }
      }
    }
    return Lineup.of(own, unheld);
  }

  boolean addsControls() {
    return controls;
  }

  /** Returns the files of those codes that are tables. */
  Stream<Path> inputs() {
    return schemes.stream().flatMap(TableFamily::fileOf);
  }
}

package dev.womsim.tools.cli.run;

import dev.womsim.device.ftl.Scheme;
import dev.womsim.tools.code.TableFamily;
import dev.womsim.womcodes.Schemes;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The schemes that a run compares. */
final class SchemeOptions {
  private static final List<String> ALL_SCHEMES =
      List.of("plain", "lz4+append", "lz4+pack", "delta", "lz4+rs", "reuse", "auto");

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      split = ",",
      order = 5,
      description =
          "Any of plain, wom:CODE, lz4+CODE, reuse, auto, and the controls lz4+append, lz4+pack and delta; or all, for one of each kind (default: plain,lz4+append,lz4+rs).")
  private List<String> schemes = List.of("plain", "lz4+append", "lz4+rs");

  @Option(
      names = "--controls",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 6,
      description =
          "Beside a WOM code, also run the schemes that have none: plain, lz4+append, lz4+pack and delta (default: yes).")
  private boolean controls;

  List<Scheme> named() {
    Map<String, Scheme> named = new LinkedHashMap<>();
    schemes.stream()
        .map(String::strip)
        .flatMap(name -> name.equals("all") ? ALL_SCHEMES.stream() : Stream.of(name))
        .map(Schemes::named)
        .forEach(scheme -> named.putIfAbsent(scheme.name(), scheme));
    if (named.isEmpty()) {
      throw new IllegalArgumentException(
          "--scheme names no scheme: give some, such as plain,lz4+rs");
    }
    return List.copyOf(named.values());
  }

  boolean addsControls() {
    return controls;
  }

  /** Returns the files of those codes that are tables. */
  Stream<Path> inputs() {
    return schemes.stream().flatMap(TableFamily::fileOf);
  }
}

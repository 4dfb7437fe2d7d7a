package dev.womsim.tools.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.tools.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What users can rely on, a line each, to be held against the lines that were kept at a release.
 *
 * <p>At a release, {@code mvn -Dunchecked -Dbare -pl tools -am test -Dtest='Released*Test'
 * -Dsurefire.failIfNoSpecifiedTests=false -Dkeep} replaces each kept list that still holds.
 */
final class Promises {
  private static final Path KEPT = Outside.PROJECT.resolve("tools/src/test/resources/release");

  /** Begins a line that binds users, and so may go but not come. */
  private static final String DEMAND = "! ";

  private final SortedSet<String> promised = new TreeSet<>();
  private final Set<String> implied = new HashSet<>();
  private final Map<String, Set<String>> demands = new TreeMap<>();

  void promise(String line) {
    promised.add(line);
  }

  /** Notes a weaker promise, which an earlier release may have made and is not worth keeping. */
  void imply(String line) {
    implied.add(line);
  }

  /** Notes something that all who rely on a promise must cope with. */
  void demand(String line, String promise) {
    demands.computeIfAbsent(DEMAND + line, key -> new HashSet<>()).add(promise);
  }

  List<String> lines() {
    return Stream.concat(promised.stream(), demands.keySet().stream()).toList();
  }

  /** Returns the promises that are gone, and the new demands on those who rely on old ones. */
  List<String> breaksOf(Collection<String> release) {
    Set<String> kept = new TreeSet<>(release);
    Stream<String> gone =
        kept.stream()
            .filter(line -> !line.startsWith(DEMAND))
            .filter(line -> !promised.contains(line) && !implied.contains(line));
    Stream<String> added =
        demands.keySet().stream()
            .filter(line -> !kept.contains(line))
            .filter(line -> demands.get(line).stream().anyMatch(kept::contains));
    return Stream.concat(gone.map(line -> "gone: " + line), added.map(line -> "new: " + line))
        .toList();
  }

  void assertKeep(String list) throws IOException {
    assertThat(breaksOf(kept(list))).as("breaks of " + KEPT.resolve(list)).isEmpty();
    if (Boolean.getBoolean("keep")) {
      Files.write(KEPT.resolve(list), lines());
    }
    assertThat(kept(list)).isNotEmpty();
  }

  static List<String> kept(String list) throws IOException {
    return Files.readAllLines(KEPT.resolve(list));
  }
}

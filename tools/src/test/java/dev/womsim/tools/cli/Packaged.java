package dev.womsim.tools.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The shipped jar, for tests that start it. */
final class Packaged {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String JAR = System.getProperty("womsim.jar");

  private Packaged() {}

  static List<String> womsim(Object... arguments) {
    return Stream.concat(
            Stream.of(JAVA, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx256m", "-jar", JAR),
            Stream.of(arguments).map(String::valueOf))
        .toList();
  }
}

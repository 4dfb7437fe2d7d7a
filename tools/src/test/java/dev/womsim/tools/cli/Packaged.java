package dev.womsim.tools.cli;

import dev.womsim.tools.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** The shipped jar, for tests that start it. */
public final class Packaged {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  public static final String JAR = System.getProperty("womsim.jar");

  public static final String VERSION = System.getProperty("womsim.version");

  private Packaged() {}

  public static List<String> womsim(Object... arguments) {
    return Stream.concat(
            Stream.of(JAVA, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx256m", "-jar", JAR),
            Stream.of(arguments).map(String::valueOf))
        .toList();
  }

  public static Path copyOfSources(Path clone) throws IOException {
    try (Stream<Path> files = Files.walk(Outside.PROJECT)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = Outside.PROJECT.relativize(file).toString();
        if (name.matches("womsim|\\.mvn/.*|([^/]+/)?pom\\.xml|[^/]+/src/main/.*")) {
          Files.createDirectories(clone.resolve(name).getParent());
          Files.copy(file, clone.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    return clone;
  }
}

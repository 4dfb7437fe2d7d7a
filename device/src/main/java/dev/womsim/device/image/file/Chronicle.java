package dev.womsim.device.image.file;

import java.util.List;
import java.util.stream.Collectors;
import net.openhft.chronicle.core.Jvm;

/** Gets chronicle-bytes ready to map a file, in silence, or says what it lacks. */
public final class Chronicle {
  private static final List<String> OPENED =
      List.of("sun.nio.ch", "java.lang", "java.lang.reflect");
  private static final String EXPORTED = "jdk.internal.ref";

  /** SLF4J would complain on standard error to a program that has no logging. */
  private static final String VERBOSITY = "slf4j.internal.verbosity";

  private static boolean ready;

  private Chronicle() {}

  public static synchronized void prepare() {
    if (ready) {
      return;
    }
    requireFlags(Object.class.getModule(), Jvm.class.getModule());
    // Set before its classes begin: womsim opens no connection and prints no banner.
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
    boolean hushing = System.getProperties().putIfAbsent(VERBOSITY, "ERROR") == null;
    try {
      Jvm.init();
    } finally {
      if (hushing) {
        System.clearProperty(VERBOSITY);
      }
    }
    ready = true;
  }

  private static void requireFlags(Module base, Module user) {
    if (OPENED.stream().allMatch(name -> base.isOpen(name, user))
        && base.isExported(EXPORTED, user)) {
      return;
    }
    String to = "=" + (user.isNamed() ? user.getName() : "ALL-UNNAMED");
    throw new IllegalStateException(
        "an image cannot be mapped in this JVM: use a heap chip, or start Java with "
            + OPENED.stream()
                .map(name -> "--add-opens java.base/" + name + to + " ")
                .collect(Collectors.joining())
            + "--add-exports java.base/"
            + EXPORTED
            + to);
  }
}

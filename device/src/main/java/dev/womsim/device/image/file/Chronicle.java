package dev.womsim.device.image.file;

import java.util.List;
import net.openhft.chronicle.core.Jvm;

/** Tells whether chronicle-bytes can map a file without a warning, and gets it ready to. */
final class Chronicle {
  private static final List<String> OPENED =
      List.of("sun.nio.ch", "java.lang", "java.lang.reflect");
  private static final String EXPORTED = "jdk.internal.ref";

  /** SLF4J would complain on standard error to a program that has no logging. */
  private static final String VERBOSITY = "slf4j.internal.verbosity";

  /** What {@code --sun-misc-unsafe-memory-access} sets. */
  private static final String UNSAFE_ACCESS = "sun.misc.unsafe.memory.access";

  private static final int FIRST_JAVA_TO_WARN = 24;
  private static final boolean USABLE = hasFlags() && mayUseUnsafe() && starts();

  private Chronicle() {}

  static boolean isUsable() {
    return USABLE;
  }

  private static boolean hasFlags() {
    Module base = Object.class.getModule();
    Module user = Jvm.class.getModule();
    return OPENED.stream().allMatch(name -> base.isOpen(name, user))
        && base.isExported(EXPORTED, user);
  }

  private static boolean mayUseUnsafe() {
    String byDefault = Runtime.version().feature() < FIRST_JAVA_TO_WARN ? "allow" : "warn";
    return System.getProperty(UNSAFE_ACCESS, byDefault).equals("allow");
  }

  private static boolean starts() {
    // Set before its classes begin: womsim opens no connection and prints no banner.
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
    boolean hushing = System.getProperties().putIfAbsent(VERBOSITY, "ERROR") == null;
    try {
      Jvm.init();
      return true;
    } catch (LinkageError | AssertionError lacksInternals) {
      // It reaches into the JDK, and a later one may not have what it looks for.
      return false;
    } finally {
      if (hushing) {
        System.clearProperty(VERBOSITY);
      }
    }
  }
}

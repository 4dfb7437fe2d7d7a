package dev.womsim.tools.trace.request;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a trace's devices in order of appearance, and leaves out those that were not asked for.
 */
public final class Devices {
  public static final int MAX = 1 << 16;
  public static final int LEFT_OUT = -1;

  private static final int MOST_NAMED = 10;

  private final Origin origin;
  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final List<String> kept = new ArrayList<>();
  private @Nullable String lastName;
  private int lastNumber;

  public Devices(Origin origin) {
    this.origin = origin;
  }

  public int numberOf(String name) {
    if (!name.equals(lastName)) {
      lastNumber = lookUp(name);
      lastName = name;
    }
    return lastNumber;
  }

  private int lookUp(String name) {
    Integer known = numbers.get(name);
    if (known != null) {
      return known;
    }
    if (numbers.size() == MAX) {
      throw origin.refusal("it passes the limit of " + MAX + " devices; is its format right?");
    }
    boolean keep = isWanted(origin.reading(), name);
    numbers.put(name, keep ? kept.size() : LEFT_OUT);
    if (keep) {
      kept.add(name);
    }
    return keep ? kept.size() - 1 : LEFT_OUT;
  }

  /**
   * Returns the names of those that are kept, and refuses one that was asked for and is not there.
   */
  public List<String> names() {
    for (String wanted : origin.reading().devices()) {
      if (kept.stream().noneMatch(name -> matches(wanted, name))) {
        throw origin.refusal(
            "it has no device "
                + wanted
                + "; use any of "
                + numbers.keySet().stream().limit(MOST_NAMED).collect(Collectors.joining(" "))
                + (numbers.size() > MOST_NAMED ? " ..." : ""));
      }
    }
    return List.copyOf(kept);
  }

  static boolean isWanted(Reading reading, String name) {
    return reading.devices().isEmpty()
        || reading.devices().stream().anyMatch(one -> matches(one, name));
  }

  /** The disk of web/0 is 0, and blkparse spells 8:16 with a comma. */
  private static boolean matches(String wanted, String name) {
    return name.equalsIgnoreCase(wanted)
        || name.equals(wanted.replace(',', ':'))
        || name.endsWith("/" + wanted);
  }
}

package dev.womsim.tools.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Options as a command resolved them. With these in place of those given, it gives the same results
 * even where defaults or the rules of choosing have changed.
 */
public final class Pins {
  private final List<String> words = new ArrayList<>();
  private final Set<String> replaced = new HashSet<>();

  public Pins value(String option, Object value) {
    words.add(option);
    words.add(String.valueOf(value));
    return dropping(option);
  }

  /** Pins a flag that has a form with {@code no-}. */
  public Pins toggle(String option, boolean on) {
    words.add(on ? option : option.replace("--", "--no-"));
    return dropping(option);
  }

  /** Notes an option that the pinned ones make needless. */
  public Pins dropping(String option) {
    replaced.add(option);
    return this;
  }

  public boolean replaces(String option) {
    return replaced.contains(option);
  }

  public List<String> words() {
    return List.copyOf(words);
  }
}

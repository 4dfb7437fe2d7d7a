package dev.womsim.tools.setup;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.womcodes.Schemes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Puts the schemes with no WOM code beside those with one, so that a code gets no false credit.
 *
 * <p>A scheme's own controls follow it: {@code lz4+append} after {@code lz4+CODE}, and the three
 * that compress after {@code auto}. The other controls come last, and do not affect the drive's
 * size. One is left out if it does not fit the chip or the machine, or if its drive wears out too
 * soon or never.
 */
public final class Controls {
  private static final String APPEND = "lz4+append";
  private static final String DELTA = "delta";
  private static final String PLAIN = Scheme.plain().name();
  private static final String PACK = "lz4+pack";
  private static final String BUFFER = "lz4+buffer";
  private static final List<String> ALL = List.of(PLAIN, APPEND, PACK, DELTA, BUFFER);

  private Controls() {}

  /**
   * Returns the schemes in order, each followed by its own controls that are not among them and can
   * use the chip.
   */
  public static List<Scheme> withOwn(List<Scheme> schemes, Profile chip) {
    Set<String> names =
        schemes.stream().map(Scheme::name).collect(Collectors.toCollection(HashSet::new));
    List<Scheme> rows = new ArrayList<>();
    for (Scheme scheme : schemes) {
      rows.add(scheme);
      scheme.controls().stream()
          .filter(names::add)
          .map(Schemes::named)
          .filter(control -> obstacleOn(chip, control).isEmpty())
          .forEach(rows::add);
    }
    return rows;
  }

  /**
   * Gives a run that has a WOM code all other controls, or the reason why it lacks one. They have
   * no say in the drive's size.
   */
  public static Setup withRivals(Setup setup, boolean wanted) {
    if (setup.schemes().stream().allMatch(Scheme::isControl)) {
      return setup;
    }
    Setup grown = setup;
    for (String name : ALL) {
      grown = grown.schemeList().has(name) ? grown : grown.with(listWith(name, grown, wanted));
    }
    return grown;
  }

  private static SchemeList listWith(String name, Setup setup, boolean wanted) {
    SchemeList schemeList = setup.schemeList();
    if (name.equals(BUFFER) && packsFreely(setup.size().chip())) {
      return schemeList;
    }
    if (!wanted) {
      return schemeList.without(
          new SchemeList.Missing(name, "`controls` false leaves out " + name, false));
    }
    if (name.equals(DELTA) && isMatched(name, setup)) {
      String reason = "every write changes its whole page, so delta would do as lz4+append does";
      return schemeList.without(new SchemeList.Missing(name, reason, false));
    }
    Scheme control = Schemes.named(name);
    return obstacleIn(setup, control)
        .map(obstacle -> schemeList.without(control, obstacle))
        .orElseGet(() -> schemeList.with(control));
  }

  /** Returns the missing controls that might have erased less than all that ran. */
  public static List<SchemeList.Missing> missedRivals(Setup setup) {
    return setup.schemeList().missing().stream()
        .filter(control -> !isMatched(control.scheme(), setup))
        .toList();
  }

  /**
   * Where it gains nothing, {@code delta} keeps a page as {@code lz4+append} does, and that as
   * {@code plain} does.
   */
  private static boolean isMatched(String control, Setup setup) {
    SchemeList schemeList = setup.schemeList();
    boolean appends = schemeList.has(APPEND) || schemeList.has(DELTA);
    return appends
        && (control.equals(PLAIN)
            || control.equals(APPEND)
            || (control.equals(DELTA) && setup.changesPagesWholly()));
  }

  /** A buffer then saves programs, but no erases. Under ECC it saves parity too. */
  private static boolean packsFreely(Profile chip) {
    Rules rules = chip.rules();
    return chip.ecc().isNone()
        && rules.nop() == Rules.UNLIMITED
        && rules.restrictions().pairing() == Pairing.NONE
        && rules.restrictions().programUnit() == 0;
  }

  private static Optional<String> obstacleIn(Setup setup, Scheme control) {
    return obstacleOn(setup.size().chip(), control)
        .or(
            () ->
                setup.size().fits(control, setup.config())
                    ? Optional.empty()
                    : Optional.of(control.name() + " needs more over-provisioning"));
  }

  /** Says why a scheme cannot use a chip of any size, if that is so. */
  public static Optional<String> obstacleOn(Profile chip, Scheme control) {
    try {
      Drive.maxLogicalPages(chip, control);
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}

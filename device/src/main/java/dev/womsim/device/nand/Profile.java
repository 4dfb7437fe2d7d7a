package dev.womsim.device.nand;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.fault.Ageing;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.nand.Rules.Overwrite;
import dev.womsim.device.nand.Rules.PageOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/**
 * All that describes a chip. An image keeps it in its header.
 *
 * <pre>{@code
 * Profile small = Profile.named("slc").withGeometry(new Geometry(64, 64, 2048, 64));
 * }</pre>
 *
 * @param name any text of 1 to {@link #MAX_NAME_BYTES} bytes in UTF-8, on one line
 */
public record Profile(
    String name,
    Geometry geometry,
    Rules rules,
    Timings timings,
    Faults faults,
    Ageing ageing,
    Controller controller) {
  /** The longest name. */
  public static final int MAX_NAME_BYTES = 64;

  private static final Geometry USUAL = new Geometry(1024, 64, 4096, 128);
  private static final Geometry SLC = new Geometry(4096, 64, 2048, 64);
  private static final Timings SLC_TIMINGS = new Timings(25, 200, 700);
  private static final Timings MLC_TIMINGS = new Timings(56, 1575, 3000);

  /**
   * {@code docs/chips.md} has the source of each figure. The read of {@code nor} is the time to
   * clock out a page over four lines at 133 MHz, and a microcontroller's program is that of 256
   * bytes. {@code mlc} and {@code qlc} have FEMU's times averaged over its kinds of page, a round
   * endurance, and the shape of {@code ideal}. {@code slc-passes} has the programs of {@code slc}
   * in each pass. The passes of {@code mlc-paired} are two over the low pages and one over the high
   * pages.
   */
  private static final List<Profile> BUILT_IN =
      List.of(
          preset("ideal", USUAL, Rules.IDEAL, Timings.NONE),
          preset("slc", SLC, rules(4, PageOrder.ASCENDING, 100_000, 1), SLC_TIMINGS),
          preset("slc-rewrite", SLC, rules(4, PageOrder.ANY, 100_000, 1), SLC_TIMINGS),
          preset("mlc", USUAL, rules(1, PageOrder.ASCENDING, 3_000, 2), MLC_TIMINGS),
          preset(
              "nor",
              new Geometry(4096, 16, 256, 0),
              rules(Rules.UNLIMITED, PageOrder.ANY, 100_000, 1),
              new Timings(4, 400, 45_000)),
          preset(
              "qlc",
              USUAL,
              rules(Rules.UNLIMITED, PageOrder.ANY, 1_000, 4),
              new Timings(122, 1860, 6340)),
          preset(
              "slc-passes",
              new Geometry(1024, 64, 4096, 256),
              rules(8, 100_000, Restrictions.builder().passes(2)),
              SLC_TIMINGS),
          preset(
              "mlc-paired",
              USUAL,
              rules(2, 3_000, Restrictions.builder().passes(3).pairing(Pairing.DIST3)),
              MLC_TIMINGS),
          preset(
              "nrf52840",
              new Geometry(256, 16, 256, 0),
              rules(Rules.UNLIMITED, 10_000, Restrictions.builder().programUnit(4, 2)),
              new Timings(1, 2624, 85_000)),
          preset(
              "stm32l4",
              new Geometry(512, 8, 256, 0),
              rules(
                  Rules.UNLIMITED,
                  10_000,
                  Restrictions.builder().programUnit(8, 1).unitZeroing(true)),
              new Timings(2, 2610, 22_020)));

  /** Refuses parts that do not go together with an {@link IllegalArgumentException}. */
  public Profile {
    if (name.isBlank()
        || name.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES
        || name.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException(
          "the chip's name is impossible: use one line of 1 to " + MAX_NAME_BYTES + " bytes");
    }
    if (faults.badBlocks() >= geometry.blocks()) {
      throw new IllegalArgumentException(
          faults.badBlocks()
              + " bad blocks are impossible: use fewer than the chip's "
              + geometry.blocks());
    }
    if (faults.badBlocks() > 0 && geometry.spareSize() == 0) {
      throw new IllegalArgumentException(
          "a chip with no spare area has no place for a factory's marks: leave out the bad blocks");
    }
    if (faults.wearSpread() > 0 && rules.endurance() == Rules.UNLIMITED) {
      throw new IllegalArgumentException(
          "a wear spread needs blocks that wear out: give the chip an endurance");
    }
    Restrictions restrictions = rules.restrictions();
    int pages = geometry.pagesPerBlock();
    if (restrictions.pairing() != Pairing.NONE && (pages < 4 || pages % 2 == 1)) {
      throw new IllegalArgumentException(
          pages + " pages a block cannot be paired: use an even number from 4");
    }
    if (restrictions.programUnit() > 0 && geometry.pageSize() % restrictions.programUnit() != 0) {
      throw new IllegalArgumentException(
          "a program unit of "
              + restrictions.programUnit()
              + " bytes is impossible: use one that divides the page size, "
              + geometry.pageSize());
    }
  }

  /** Returns a profile with no raw bit errors and no ECC. */
  public Profile(String name, Geometry geometry, Rules rules, Timings timings, Faults faults) {
    this(name, geometry, rules, timings, faults, Ageing.NONE, Controller.NONE);
  }

  /** Returns the built-in profiles, the default one first. */
  public static List<Profile> builtIn() {
    return BUILT_IN;
  }

  /**
   * Returns the built-in profile of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Profile named(String name) {
    return BUILT_IN.stream()
        .filter(profile -> profile.name.equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown chip '"
                        + name
                        + "': use one of "
                        + BUILT_IN.stream().map(Profile::name).collect(Collectors.joining(", "))));
  }

  /** Returns the {@code ideal} profile in some shape. */
  public static Profile ideal(Geometry geometry) {
    return BUILT_IN.get(0).withGeometry(geometry);
  }

  /** Returns this profile in another shape. */
  public Profile withGeometry(Geometry other) {
    return new Profile(name, other, rules, timings, faults, ageing, controller);
  }

  /** Returns this profile with other rules. */
  public Profile withRules(Rules other) {
    return new Profile(name, geometry, other, timings, faults, ageing, controller);
  }

  /** Returns this profile with other faults. */
  public Profile withFaults(Faults other) {
    return new Profile(name, geometry, rules, timings, other, ageing, controller);
  }

  /** Returns this profile with other raw bit errors. */
  public Profile withAgeing(Ageing other) {
    return new Profile(name, geometry, rules, timings, faults, other, controller);
  }

  /** Returns this profile with another controller. */
  public Profile withController(Controller other) {
    return new Profile(name, geometry, rules, timings, faults, ageing, other);
  }

  /** Returns this profile with another code in its controller. */
  public Profile withEcc(Ecc other) {
    return withController(controller.withEcc(other));
  }

  /** Returns its controller's code. */
  public Ecc ecc() {
    return controller.ecc();
  }

  /**
   * Returns the cells of a page, spare area included. The last may have fewer bits. Paired pages
   * have the same ones.
   */
  public int cellsPerPage() {
    int bits = rules.restrictions().pairing() == Pairing.NONE ? rules.bitsPerCell() : 1;
    return (geometry.rawPageSize() * Byte.SIZE + bits - 1) / bits;
  }

  private static Profile preset(String name, Geometry geometry, Rules rules, Timings timings) {
    return new Profile(name, geometry, rules, timings, Faults.NONE);
  }

  private static Rules rules(int nop, long endurance, Restrictions.Builder restrictions) {
    return rules(nop, PageOrder.ANY, endurance, 1).withRestrictions(restrictions.build());
  }

  private static Rules rules(int nop, PageOrder order, long endurance, int bitsPerCell) {
    return new Rules(nop, order, Overwrite.REFUSE, endurance, bitsPerCell);
  }
}

package dev.womsim.tools.chip;

import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Restrictions;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.nand.Rules.PageOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the maker of a real part allows, which may be less than the simulated chip does.
 *
 * @param source its name, as it would follow "goes beyond"
 * @param isNand whether it is of NAND, whose NOP counts programs of a page's erased parts. NOR may
 *     clear further bits of any byte
 */
public record Datasheet(String source, Rules rules, boolean isNand) {
  private static final int MOST_BITS = 4;

  /** Returns the datasheet that a built-in profile stands for. */
  static Datasheet of(Profile builtIn) {
    Rules own = builtIn.rules();
    return switch (builtIn.name()) {
      case "slc", "slc-rewrite" ->
          ofPart("MT29F4G08ABADA", own.withPageOrder(PageOrder.ASCENDING), true);
      case "nor" -> ofPart("W25Q128JV", own, false);
      case "nrf52840" -> ofPart("nRF52840", own, false);
      case "stm32l4" -> ofPart("STM32L4", own, false);
      case "mlc", "mlc-paired", "qlc" ->
          new Datasheet(
              "the datasheets of multi-level parts",
              own.withRestrictions(Restrictions.NONE)
                  .withNop(1)
                  .withPageOrder(PageOrder.ASCENDING)
                  .withBitsPerCell(MOST_BITS),
              true);
      default ->
          new Datasheet(
              "strict SLC datasheets", own.withNop(4).withPageOrder(PageOrder.ASCENDING), true);
    };
  }

  /** Returns the datasheet for an image's chip, which keeps only the name of its profile. */
  public static Datasheet standingFor(Profile chip) {
    return of(
        Profile.builtIn().stream()
            .filter(one -> one.name().equals(chip.name()))
            .findAny()
            .orElse(Profile.named(ChipChoice.DEFAULT)));
  }

  static Datasheet ofPart(String part, Rules rules, boolean isNand) {
    return new Datasheet("the datasheet of the " + part, rules, isNand);
  }

  /** Returns the ways in which a chip lets a page be programmed again that this does not. */
  public List<String> libertiesOf(Rules chip) {
    List<String> liberties = new ArrayList<>();
    if (rules.nop() != Rules.UNLIMITED && chip.nop() == Rules.UNLIMITED) {
      liberties.add("without limit");
    } else if (rules.nop() != Rules.UNLIMITED && chip.nop() > rules.nop()) {
      liberties.add("up to " + chip.nop() + " programs in all");
    }
    orderLibertyOf(chip).ifPresent(liberties::add);
    Restrictions own = rules.restrictions();
    Restrictions other = chip.restrictions();
    if (own.programUnit() > 0
        && (other.programUnit() < own.programUnit() || other.unitNop() > own.unitNop())) {
      liberties.add(
          "more than "
              + (own.unitNop() == 1 ? "once" : own.unitNop() + " times")
              + " in a unit of "
              + own.programUnit()
              + " bytes");
    }
    return liberties;
  }

  /** Returns the way in which a chip's page order is freer than this one's, if it is. */
  public Optional<String> orderLibertyOf(Rules chip) {
    int passes = chip.restrictions().passes();
    if (rules.pageOrder() == PageOrder.ANY) {
      return Optional.empty();
    }
    return chip.pageOrder() == PageOrder.ANY
        ? Optional.of("out of order")
        : Optional.of("in up to " + passes + " passes")
            .filter(liberty -> passes > rules.restrictions().passes());
  }

  /** Tells whether a chip has more bits in a cell than a real part of this datasheet. */
  public boolean isOverfilledBy(Rules chip) {
    return chip.bitsPerCell() > rules.bitsPerCell();
  }

  public boolean isOutlivedBy(long erases) {
    return rules.endurance() != Rules.UNLIMITED && erases > rules.endurance();
  }
}

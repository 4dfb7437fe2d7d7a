package dev.womsim.tools.chip;

import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Restrictions;
import dev.womsim.device.nand.Rules;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rules that a user gives in place of a profile's own, by options or in a file. Null leaves one
 * as it is.
 */
public record RuleChanges(
    @Nullable Integer nop,
    @Nullable String pageOrder,
    Rules.@Nullable Overwrite overwrite,
    @Nullable Long endurance,
    @Nullable Integer bitsPerCell,
    @Nullable Pairing pairing,
    @Nullable Integer programUnit,
    @Nullable Integer unitNop,
    @Nullable Boolean unitZeroing) {
  private static final String PASSES = "passes:";

  /** Returns a page order as a user would give it. */
  public static String pageOrderOf(Rules rules) {
    int passes = rules.restrictions().passes();
    return passes > 1 ? PASSES + passes : rules.pageOrder().name().toLowerCase(Locale.ROOT);
  }

  public Rules over(Rules base) {
    Restrictions own = base.restrictions();
    String order =
        Objects.requireNonNullElse(pageOrder, pageOrderOf(base)).strip().toLowerCase(Locale.ROOT);
    Pairing pairs = Objects.requireNonNullElse(pairing, own.pairing());
    int unit = Objects.requireNonNullElse(programUnit, own.programUnit());
    return new Rules(
        Objects.requireNonNullElse(nop, base.nop()),
        order.equals("any") ? Rules.PageOrder.ANY : Rules.PageOrder.ASCENDING,
        Objects.requireNonNullElse(overwrite, base.overwrite()),
        Objects.requireNonNullElse(endurance, base.endurance()),
        Objects.requireNonNullElse(bitsPerCell, pairs == Pairing.NONE ? base.bitsPerCell() : 2),
        own.toBuilder()
            .passes(passesIn(order))
            .pairing(pairs)
            .programUnit(
                unit,
                Objects.requireNonNullElse(unitNop, unit == 0 ? 0 : Math.max(1, own.unitNop())))
            .unitZeroing(Objects.requireNonNullElse(unitZeroing, own.unitZeroing()))
            .build());
  }

  private static int passesIn(String order) {
    if (order.equals("any") || order.equals("ascending")) {
      return 1;
    }
    if (!order.matches(PASSES + "[0-9]{1,9}")) {
      throw new IllegalArgumentException(
          "page order '"
              + order
              + "' is impossible: use any, ascending, or passes:N such as passes:2");
    }
    return Integer.parseInt(order.substring(PASSES.length()));
  }
}

package dev.womsim.tools.chip;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.fault.ErrorModel;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The settings of a chip: its profile, rules, errors, faults, size and capacity. */
public record ChipSettings(Settings given) {
  public static final Setting<String> CHIP = Setting.of("chip", String.class);
  public static final Setting<Integer> NOP = Setting.of("nop", Integer.class);
  public static final Setting<String> PAGE_ORDER = Setting.of("page-order", String.class);
  public static final Setting<Rules.Overwrite> OVERWRITE =
      Setting.of("overwrite", Rules.Overwrite.class);
  public static final Setting<Long> ENDURANCE = Setting.of("endurance", Long.class);
  public static final Setting<Integer> BITS_PER_CELL = Setting.of("bits-per-cell", Integer.class);
  public static final Setting<Pairing> PAIRING = Setting.of("pairing", Pairing.class);
  public static final Setting<Integer> PROGRAM_UNIT = Setting.of("program-unit", Integer.class);
  public static final Setting<Integer> UNIT_NOP = Setting.of("unit-nop", Integer.class);
  public static final Setting<Boolean> UNIT_ZEROING = Setting.of("unit-zeroing", Boolean.class);
  public static final Setting<String> ERRORS = Setting.of("errors", String.class);
  public static final Setting<Long> CYCLES = Setting.of("cycles", Long.class);
  public static final Setting<Double> RETENTION_DAYS = Setting.of("retention-days", Double.class);
  public static final Setting<Double> WEAR_BY_CONTENT = Setting.of("wear-by-content", Double.class);
  public static final Setting<Double> REPROGRAM_WEAR = Setting.of("reprogram-wear", Double.class);
  public static final Setting<String> ECC = Setting.of("ecc", String.class);
  public static final Setting<Boolean> SCRAMBLE = Setting.of("scramble", Boolean.class);
  public static final Setting<Integer> BLOCKS = Setting.of("blocks", Integer.class);
  public static final Setting<Integer> PAGES_PER_BLOCK =
      Setting.of("pages-per-block", Integer.class);
  public static final Setting<Integer> PAGE_SIZE = Setting.of("page-size", Integer.class);
  public static final Setting<Integer> SPARE_SIZE = Setting.of("spare-size", Integer.class);
  public static final Setting<BigDecimal> OP = Setting.of("op", BigDecimal.class);
  public static final Setting<Integer> LOGICAL_PAGES = Setting.of("logical-pages", Integer.class);
  public static final Setting<Integer> BAD_BLOCKS = Setting.of("bad-blocks", Integer.class);
  public static final Setting<Double> WEAR_SPREAD = Setting.of("wear-spread", Double.class);
  public static final Setting<Double> PROGRAM_FAILURES =
      Setting.of("program-failures", Double.class);
  public static final Setting<Double> ERASE_FAILURES = Setting.of("erase-failures", Double.class);
  public static final Setting<Double> BIT_FLIPS = Setting.of("bit-flips", Double.class);

  public static final List<Setting<?>> ALL =
      List.of(
          CHIP,
          NOP,
          PAGE_ORDER,
          OVERWRITE,
          ENDURANCE,
          BITS_PER_CELL,
          PAIRING,
          PROGRAM_UNIT,
          UNIT_NOP,
          UNIT_ZEROING,
          ERRORS,
          CYCLES,
          RETENTION_DAYS,
          WEAR_BY_CONTENT,
          REPROGRAM_WEAR,
          ECC,
          SCRAMBLE,
          BLOCKS,
          PAGES_PER_BLOCK,
          PAGE_SIZE,
          SPARE_SIZE,
          OP,
          LOGICAL_PAGES,
          BAD_BLOCKS,
          WEAR_SPREAD,
          PROGRAM_FAILURES,
          ERASE_FAILURES,
          BIT_FLIPS);

  /** A profile made in Java, in place of a name. */
  public static final Setting<Profile> PROFILE = Setting.of("chip", Profile.class);

  private static final BigDecimal MAX_OP = BigDecimal.valueOf(10_000);
  private static final int MAX_OP_PLACES = 20;

  /** Returns the file that the settings name, if any. */
  public Stream<Path> inputs() {
    return given.find(CHIP).flatMap(ChipChoice::fileOf).stream();
  }

  /** Returns the profile, with the given rules, errors and ECC in place of its own. */
  public ChipChoice choice() throws IOException {
    Profile own = given.orNull(PROFILE);
    ChipChoice named =
        own == null ? ChipChoice.named(given.get(CHIP, ChipChoice.DEFAULT)) : ChipChoice.of(own);
    Profile profile = withErrorsAndEcc(named.profile());
    Rules rules =
        new RuleChanges(
                given.orNull(NOP),
                given.orNull(PAGE_ORDER),
                given.orNull(OVERWRITE),
                given.orNull(ENDURANCE),
                given.orNull(BITS_PER_CELL),
                given.orNull(PAIRING),
                given.orNull(PROGRAM_UNIT),
                given.orNull(UNIT_NOP),
                given.orNull(UNIT_ZEROING))
            .over(profile.rules());
    // A rated endurance is a maker's guess at when errors become too many. Here they are known.
    boolean goesByErrors =
        profile.ageing().errors().grows()
            && !profile.ecc().isNone()
            && !given.has(ENDURANCE)
            && !named.fixesEndurance();
    return named.with(
        profile.withRules(goesByErrors ? rules.withEndurance(Rules.UNLIMITED) : rules));
  }

  public Profile withErrorsAndEcc(Profile base) {
    return new AgeingChanges(
            given.find(ERRORS).map(ErrorModel::named).orElse(null),
            given.orNull(CYCLES),
            given.orNull(RETENTION_DAYS),
            given.orNull(WEAR_BY_CONTENT),
            given.orNull(REPROGRAM_WEAR),
            given.find(ECC).map(Ecc::named).orElse(null),
            given.orNull(SCRAMBLE))
        .over(base);
  }

  public Faults faults(long seed) {
    Faults own = given.find(PROFILE).map(Profile::faults).orElse(Faults.NONE);
    return new Faults(
        seed,
        given.get(BAD_BLOCKS, own.badBlocks()),
        given.get(WEAR_SPREAD, own.wearSpread()),
        given.get(PROGRAM_FAILURES, own.programFailures()),
        given.get(ERASE_FAILURES, own.eraseFailures()),
        given.get(BIT_FLIPS, own.bitFlips()));
  }

  /** Returns the page size, if the user or the chip gives one. */
  public OptionalInt pageSize(ChipChoice chip, int least) {
    int size =
        given.intWithin(PAGE_SIZE, least, 1 << 16).orElse(chip.profile().geometry().pageSize());
    PAGE_SIZE.require(size % Long.BYTES == 0, size, "a multiple of 8, such as 4096");
    return given.has(PAGE_SIZE) || chip.fixesPageSize()
        ? OptionalInt.of(size)
        : OptionalInt.empty();
  }

  public Shape shape(ChipChoice chip, int settledPageSize, Faults faults) {
    Geometry own = chip.profile().geometry();
    OptionalInt blocks = given.intWithin(BLOCKS, 1, Geometry.MAX_BLOCKS);
    return new Shape(
        chip.profile(),
        faults,
        blocks.isEmpty() && chip.fixesBlocks() ? OptionalInt.of(own.blocks()) : blocks,
        given.intWithin(PAGES_PER_BLOCK, 1, 1 << 16).orElse(own.pagesPerBlock()),
        settledPageSize,
        given.intWithin(SPARE_SIZE, 0, 1 << 16).orElse(chip.spareSizeFor(settledPageSize)));
  }

  public Capacity capacity() {
    given.requireNotBoth(OP, LOGICAL_PAGES);
    given
        .find(OP)
        .ifPresent(
            op ->
                OP.require(
                    op.signum() > 0 && op.compareTo(MAX_OP) <= 0 && op.scale() <= MAX_OP_PLACES,
                    op,
                    "a share above 0 and up to " + MAX_OP + ", such as 0.28"));
    return new Capacity(given.find(OP), given.intWithin(LOGICAL_PAGES, 1, Geometry.MAX_PAGES));
  }
}

package dev.womsim.tools.contention;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.registers.Design;
import dev.womsim.registers.Dimensions;
import dev.womsim.registers.ObjectType;
import dev.womsim.registers.Registers;
import dev.womsim.registers.memory.TooFewCellsException;
import dev.womsim.registers.renewal.FlashBank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.tools.chip.ChipChoice;
import dev.womsim.tools.settings.Setting;
import dev.womsim.tools.settings.Settings;
import dev.womsim.tools.setup.Phases;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/** The settings of a register's run, and the way from them to its {@link Plan}. */
public record RegisterSettings(Settings given) {
  public static final Setting<String> REGISTER = Setting.of("register", String.class);
  public static final Setting<Integer> BITS = Setting.of("bits", Integer.class);
  public static final Setting<Integer> WRITERS = Setting.of("writers", Integer.class);
  public static final Setting<Integer> ACTIVE_WRITERS = Setting.of("active-writers", Integer.class);
  public static final Setting<Integer> READERS = Setting.of("readers", Integer.class);
  public static final Setting<Long> WRITES = Setting.of("writes", Long.class);
  public static final Setting<Integer> K = Setting.of("k", Integer.class);
  public static final Setting<Long> THRESHOLD = Setting.of("threshold", Long.class);
  public static final Setting<Place> MEMORY = Setting.of("memory", Place.class);
  public static final Setting<Integer> BLOCKS = Setting.of("blocks", Integer.class);
  public static final Setting<Integer> PAGES_PER_BLOCK =
      Setting.of("pages-per-block", Integer.class);
  public static final Setting<Integer> PAGE_SIZE = Setting.of("page-size", Integer.class);
  public static final Setting<String> CHIP = Setting.of("chip", String.class);
  public static final Setting<Long> RENEW_EVERY = Setting.of("renew-every", Long.class);
  public static final Setting<Boolean> VERIFY = Setting.of("verify", Boolean.class);
  public static final Setting<Long> SEED = Setting.of("seed", Long.class);
  public static final List<Setting<?>> ALL =
      List.of(
          REGISTER,
          BITS,
          WRITERS,
          ACTIVE_WRITERS,
          READERS,
          WRITES,
          K,
          THRESHOLD,
          MEMORY,
          BLOCKS,
          PAGES_PER_BLOCK,
          PAGE_SIZE,
          CHIP,
          RENEW_EVERY,
          VERIFY,
          SEED);

  private static final int LEAST_DEFAULT_PAGES = 8;
  private static final int MOST_DEFAULT_PAGES = 1024;
  private static final int SPARE_SIZE = 0;
  private static final long MAX_RECORDED = 20_000_000;

  public enum Place {
    HEAP,
    FLASH
  }

  /** Takes whether a history is wanted, beside any that verifying needs. */
  public Plan plan(boolean wantsHistory) throws IOException {
    Design design = Registers.named(given.get(REGISTER, ""));
    ChipChoice chip = ChipChoice.named(given.get(CHIP, ChipChoice.DEFAULT));
    long total =
        given
            .longWithin(WRITES, 1, Phases.MAX_WRITES)
            .orElse(design.isConstruction() ? 10_000 : 100_000);
    Dimensions dimensions = dimensions(design, total);
    // Refused here if its reads do not fit a history's numbers, and not after the run.
    design.type().specification(dimensions);
    boolean recorded = given.isOn(VERIFY) || wantsHistory;
    long mostRecorded = MAX_RECORDED / (1 + dimensions.readers());
    WRITES.require(
        !recorded || total <= mostRecorded,
        total,
        "at most " + mostRecorded + " with a history of these readers");
    RENEW_EVERY.require(
        !given.has(RENEW_EVERY) || !design.isConstruction(),
        given.get(RENEW_EVERY, 0L),
        "it with an object on write-once cells");
    return new Plan(
        design,
        dimensions,
        chip.profile().withGeometry(geometry(design, dimensions, chip.profile())),
        chip.datasheet(),
        blocks(),
        total,
        given.intWithin(ACTIVE_WRITERS, 1, dimensions.writers()).orElse(dimensions.writers()),
        given.longWithin(RENEW_EVERY, 1, Long.MAX_VALUE),
        isOnFlash(),
        recorded,
        given.get(SEED, 1L));
  }

  private Dimensions dimensions(Design design, long total) {
    Dimensions defaults = design.defaults();
    int writing = given.get(WRITERS, defaults.writers());
    Dimensions dimensions =
        Dimensions.of(
                given.get(BITS, defaults.bits()), writing, given.get(READERS, defaults.readers()))
            .withK(RegisterSizing.k(design, given.orNull(K), defaults.k(), writing));
    if (design.type() != ObjectType.THRESHOLD) {
      THRESHOLD.require(
          !given.has(THRESHOLD), given.get(THRESHOLD, 0L), "it with 'threshold' alone");
      return dimensions;
    }
    long half = Math.max(1, (long) (total / 4.0 * (double) (dimensions.largest() + 1)));
    return dimensions.withThreshold(given.get(THRESHOLD, half));
  }

  private Geometry geometry(Design design, Dimensions dimensions, Profile profile) {
    int size = given.get(PAGE_SIZE, profile.geometry().pageSize());
    BankLayout layout =
        design.isConstruction() ? design.construct(dimensions).layout() : new BankLayout();
    BankLayout onFlash = isOnFlash() ? layout : new BankLayout();
    int chipBlocks = Math.max(blocks(), FlashBank.blocksFor(onFlash, blocks()));
    BankLayout sample = onFlash.oneOfEachKind();
    OptionalInt asked = given.intWithin(PAGES_PER_BLOCK, 1, 1 << 16);
    long pages =
        RegisterSizing.firstThatFits(
            asked.orElse(
                profile.name().equals(ChipChoice.DEFAULT)
                    ? LEAST_DEFAULT_PAGES
                    : profile.geometry().pagesPerBlock()),
            asked.orElse(MOST_DEFAULT_PAGES),
            tried -> {
              try (Chip chip =
                  Chips.onHeap(
                      profile.withGeometry(
                          new Geometry(2 + 2 * sample.size(), (int) tried, size, SPARE_SIZE)))) {
                // The append log's entry is the largest thing that a baseline stores.
                TooFewCellsException.require(
                    Math.max(Long.SIZE, dimensions.bits() + 1), chip.cellsOf(0).count());
                if (design.isConstruction()) {
                  new FlashBank(chip, 2, sample, dimensions.processes());
                } else {
                  design.open(chip, 0, 2, dimensions);
                }
              }
            });
    return new Geometry(chipBlocks, (int) pages, size, SPARE_SIZE);
  }

  private int blocks() {
    return given.intWithin(BLOCKS, 2, 1 << 16).orElse(4);
  }

  private boolean isOnFlash() {
    return given.get(MEMORY, Place.FLASH) == Place.FLASH;
  }
}

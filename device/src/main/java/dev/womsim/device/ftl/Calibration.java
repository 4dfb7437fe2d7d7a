package dev.womsim.device.ftl;

import dev.womsim.device.fault.Faults;
import dev.womsim.device.ftl.Fitting.FittedScheme;
import dev.womsim.device.ftl.counting.CrossCheck;
import dev.womsim.device.ftl.counting.Distributions;
import dev.womsim.device.ftl.counting.Sample;
import dev.womsim.device.ftl.counting.SlotModel;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.slots.ScratchSlots;
import dev.womsim.device.ftl.write.Sampler;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.rules.PageRules;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a scheme does with real cells on a sample of some data, for a {@linkplain
 * Drive#counting(Chip, Calibration, int, DriveConfig) counting drive} to draw from. Any scheme can
 * be calibrated, with no code of its own. A calibration is immutable.
 *
 * <p>The sample is of pages that are written again and again, in real slots with their parity. It
 * doubles until a model of the earlier part foretells the slots of the later one to 0.5%, or until
 * it has 8,000 slots or 24,000 writes. Writes onto invalid cells have a sample of their own.
 */
public final class Calibration {
  private static final int FIRST_HISTORIES = 16;
  private static final double WANTED_ERROR = 0.005;
  private static final int MOST_SLOTS = 8_000;
  private static final int MOST_WRITES = 24_000;

  /** A history is so many writes long, and so many times the writes of a slot. */
  private static final int LEAST_WRITES = 16;

  private static final int LEAST_SLOTS = 3;

  /**
   * The writes of each history under a scheme that never rewrites, and the histories if it packs.
   */
  private static final int FEW_WRITES = 8;

  private static final int PACKED_HISTORIES = 64;

  /** Tries at writing onto invalid cells: if all or none succeed, and otherwise. */
  private static final int LEAST_TRIES = 192;

  private static final int MOST_TRIES = 3_000;

  /**
   * All that a counting drive is told of a write's contents. Any measures will do, as long as the
   * sample and the drive get the same.
   *
   * @param compressedBytes those of the whole new page
   * @param changedBytes those that would record the change; 0 if and only if there is none
   * @param zeroBits those of the whole new page
   */
  public record Sizes(int compressedBytes, int changedBytes, int zeroBits) {}

  /** The versions of one page, without end. */
  public interface History {
    /** Fills an array with the next version. It has the one before, unless this is the first. */
    Sizes next(byte[] page);
  }

  private final Scheme scheme;
  private final long seed;
  private final Sample sample;
  private final Distributions distributions;
  private final @Nullable CrossCheck check;

  private Calibration(
      Scheme scheme,
      long seed,
      Sample sample,
      Distributions distributions,
      @Nullable CrossCheck check) {
    this.scheme = scheme;
    this.seed = seed;
    this.sample = sample;
    this.distributions = distributions;
    this.check = check;
  }

  /**
   * Calibrates a scheme for chips of a profile.
   *
   * @param chips makes a small chip with cells, as {@code Chips::onHeap} does
   * @param histories gives a history for each number from 0 on
   * @param kinds how many of those it takes at least, to see each kind of page
   * @param expectsTrims whether the drive will be trimmed. The records of trims are shorter than
   *     pages, and program fewer cells
   * @throws IllegalArgumentException if the scheme cannot use such a chip
   */
  public static Calibration of(
      Scheme scheme,
      Profile profile,
      Function<Profile, Chip> chips,
      IntFunction<History> histories,
      int kinds,
      boolean expectsTrims) {
    Geometry all = profile.geometry();
    long seed = profile.faults().seed();
    Profile small =
        profile
            .withFaults(Faults.NONE.withSeed(seed))
            .withAgeing(profile.ageing().toBuilder().wearsOut(false).build())
            .withRules(profile.rules().withEndurance(Rules.UNLIMITED))
            .withGeometry(
                new Geometry(
                    ScratchSlots.BLOCKS, all.pagesPerBlock(), all.pageSize(), all.spareSize()));
    FittedScheme fitted = Fitting.of(scheme, small);
    PageCodec codec = fitted.codec();
    int nop =
        new PageRules(Medium.withParity(Medium.profileOf(small), fitted.programsOfPage())).nop();
    // A counting drive keeps to the NOP itself, so it must not show as a failure of the cells too.
    boolean rewrites = codec.rewritesInPlace() && nop > 1;
    try (Chip chip =
        chips.apply(rewrites ? small.withRules(small.rules().withNop(Rules.UNLIMITED)) : small)) {
      chip.cellWear().stop();
      Chip view = Medium.withParity(Medium.of(chip), fitted.programsOfPage());
      Sample sample = new Sample(all.pageSize(), expectsTrims);
      Sampler sampler = new Sampler(view, fitted.layout(), new RealCodec(codec), nop, sample);
      IntSupplier numbers = new AtomicInteger()::getAndIncrement;
      Supplier<Sampler.History> next = () -> sizesOf(histories.apply(numbers.getAsInt()));
      CrossCheck check = null;
      if (codec.rewritesInPlace()) {
        check = sampleRewrites(sampler, next, kinds, seed);
      } else {
        int count = Math.max(kinds, scheme.packsPages() ? PACKED_HISTORIES : FIRST_HISTORIES / 2);
        for (int i = 0; i < count; i++) {
          sampler.follow(next.get(), FEW_WRITES, null);
        }
      }
      sampler.addRecords();
      sampleFurtherWrites(sampler, next, sample, scheme, Math.max(LEAST_TRIES, 4 * kinds));
      Distributions distributions = new Distributions(sample, fitted.layout().tellsSlotsApart());
      return new Calibration(scheme, seed, sample, distributions, check);
    }
  }

  /** Stands for a scheme whose slots all take the same. */
  static Calibration of(Scheme scheme, SlotEstimate estimate, int pageSize) {
    Sample sample =
        Sample.ofAlike(pageSize, estimate.writes(), estimate.bytes(), !scheme.isControl());
    return new Calibration(scheme, 0, sample, new Distributions(sample, false), null);
  }

  /** Returns the scheme that was calibrated. */
  public Scheme scheme() {
    return scheme;
  }

  /** Tells whether a counting drive does anything with the sizes of its writes. */
  public boolean needsSizes() {
    return distributions.sketchBytes() > 0;
  }

  /** Returns the mean bytes of the data area that a fresh slot took. */
  public double bytesOfSlot() {
    return sample.meanUsedBytes();
  }

  /**
   * Returns the share of the tries at writing onto invalid cells that succeeded, if any was made.
   */
  public OptionalDouble secondWriteSuccess() {
    return sample.furtherWrites() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(sample.furtherSuccess());
  }

  /**
   * Returns the share of the overwrites in the last half of the sample that did not stay in place.
   */
  public double movedShare() {
    return check == null ? 1 : check.realMoves();
  }

  /** Returns what a model of the first half made of those overwrites. This is the cross-check. */
  public double foretoldMovedShare() {
    return check == null ? 1 : check.drawnMoves();
  }

  /**
   * Returns the relative standard error that the sample's size leaves in the slots that are placed.
   */
  public double error() {
    double slots = check == null ? 0 : check.error() / Math.sqrt(2);
    return Math.hypot(slots, furtherError(sample, scheme));
  }

  boolean expectsTrims() {
    return sample.expectsTrims();
  }

  Distributions distributions() {
    return distributions;
  }

  SlotModel newModel() {
    return new SlotModel(distributions, seed);
  }

  private static CrossCheck sampleRewrites(
      Sampler sampler, Supplier<Sampler.History> histories, int kinds, long seed) {
    for (int i = 0; i < FIRST_HISTORIES; i++) {
      sampler.follow(histories.get(), LEAST_WRITES, null);
    }
    for (int count = FIRST_HISTORIES; ; count *= 2) {
      CrossCheck check = sampler.newCheck(seed);
      int length = Math.max(LEAST_WRITES, LEAST_SLOTS * sampler.changes() / sampler.slots());
      for (int i = 0; i < count; i++) {
        sampler.follow(histories.get(), 2 * count < kinds ? LEAST_WRITES : length, check);
      }
      if (2 * count >= kinds
          && ((check.error() / Math.sqrt(2) <= WANTED_ERROR
                  && check.difference() <= 3 * WANTED_ERROR)
              || 2 * sampler.slots() > MOST_SLOTS
              || 2 * sampler.writes() > MOST_WRITES)) {
        return check;
      }
    }
  }

  private static void sampleFurtherWrites(
      Sampler sampler,
      Supplier<Sampler.History> histories,
      Sample sample,
      Scheme scheme,
      int least) {
    for (int before = -1; sample.furtherWrites() > before; ) {
      before = sample.furtherWrites();
      if (before < least || (furtherError(sample, scheme) > WANTED_ERROR && before < MOST_TRIES)) {
        sampler.addFurtherWrites(histories);
      }
    }
  }

  /**
   * Such writes are up to half of all, and a failure costs no more than one of them. Where pages
   * are packed, it costs only a few percent more cells for the next try.
   */
  private static double furtherError(Sample sample, Scheme scheme) {
    double share = sample.furtherSuccess();
    return sample.furtherWrites() == 0
        ? 0
        : Math.sqrt(share * (1 - share) / sample.furtherWrites()) / (scheme.packsPages() ? 20 : 2);
  }

  private static Sampler.History sizesOf(History history) {
    return page -> {
      Sizes sizes = history.next(page);
      return new int[] {sizes.compressedBytes(), sizes.changedBytes(), sizes.zeroBits()};
    };
  }

  private record RealCodec(PageCodec codec) implements Sampler.Codec {
    @Override
    public void prepare(byte[] page) {
      codec.prepare(page);
    }

    @Override
    public boolean seesOldSlot(boolean mayRewrite) {
      return codec.rewritesInPlace() && (mayRewrite || codec.studiesOldSlot());
    }

    @Override
    public boolean rewrite(byte[] cells) {
      return codec.rewrite(cells);
    }

    @Override
    public void place(byte[] cells) {
      codec.place(cells);
    }

    @Override
    public void renew(byte[] cells) {
      codec.renew(cells);
    }
  }
}

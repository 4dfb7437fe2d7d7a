package dev.womsim.device.ftl.layout.reused;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.counting.Sample;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The slots of a {@link ReusedLayout}, written in order: a victim is opened for a second pass,
 * which codes onto the pages that are invalid. The first pass is scrambled.
 *
 * <p>Under {@code llh}, a hot stream's block rests after its low pages, but only while that
 * stream's victims are under a third valid. Above that, the idle high pages cost more than
 * recycling gains.
 */
public final class RecycledLayout extends ReusedLayout {
  public static final int SHAPE = Tag.REUSED | Tag.VARIANT;

  private final boolean onLowPages;

  /**
   * Takes whether only the low pages of a paired chip are recycled, before their high ones are
   * written. Those are the first half of a block, as the drive sees it.
   */
  public RecycledLayout(
      Geometry geometry,
      int dataBytes,
      Supplier<Optional<SecondWriteCode>> codes,
      boolean onLowPages) {
    super(geometry, dataBytes, codes);
    this.onLowPages = onLowPages;
  }

  @Override
  public int shape() {
    return SHAPE | dataBytes();
  }

  @Override
  public StoredSlots stored(Chip chip) {
    return new RecycledSlots(chip, this, codes.get(), recycledPages());
  }

  @Override
  public Slots counted(Chip chip, CountedCells cells) {
    return new CountedPairSlots(chip, this, cells, recycledPages());
  }

  @Override
  public void sampleFurtherWrites(Chip chip, Supplier<byte[]> cells, Sample into) {
    CountedPairSlots.sample(
        new RecycledSlots(chip, this, codes.get(), recycledPages()), recycledPages(), cells, into);
  }

  private int recycledPages() {
    return geometry().pagesPerBlock() / (onLowPages ? 2 : 1);
  }

  /** Low pages have their second program below the drive's view of the chip. */
  @Override
  public Optional<String> obstacleOn(Profile chip) {
    PageRules rules = new PageRules(chip);
    return onLowPages || (rules.passes() > 1 && rules.sureNop() > 1)
        ? Optional.empty()
        : Optional.of(NO_FURTHER_PASS);
  }

  @Override
  public List<String> assumptions(String scheme) {
    return List.of(
        onLowPages
            ? scheme
                + " stops a hot stream's block after its low pages, where victims are under a third valid. Later it codes a page onto each two of those that are invalid, and writes the high pages."
            : scheme
                + " scrambles a block's first pass. In the second, its valid pages stay, and each two invalid ones take a new page, with their spare bytes.");
  }
}

package dev.womsim.device.ftl.layout.packed;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.medium.InlineSpare;
import dev.womsim.device.ftl.medium.PageBuffer;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import java.util.List;
import java.util.Optional;

/** Packed slots behind a write buffer, so that each page is programmed once, when it is full. */
public final class BufferedLayout extends PackedLayout {
  public static final int SHAPE = Tag.PACKED | Tag.REUSED | Tag.VARIANT;

  public BufferedLayout(Geometry chip, int dataBytes) {
    this(chip, dataBytes, 0);
  }

  private BufferedLayout(Geometry chip, int dataBytes, int countedBytes) {
    super(
        chip,
        fitsOn(chip) ? PageBuffer.geometryOf(pagesOf(chip)) : chip,
        dataBytes,
        ParitySizes.NONE,
        countedBytes);
  }

  private static Geometry pagesOf(Geometry chip) {
    return InlineSpare.geometryOf(chip, true).orElse(chip);
  }

  private static Chip buffered(Chip chip, boolean withContents) {
    return new PageBuffer(
        chip.geometry().spareSize() == 0 ? new InlineSpare(chip, true) : chip, withContents);
  }

  private static boolean fitsOn(Geometry chip) {
    return pagesOf(chip).pagesPerBlock() > 1 && pagesOf(chip).spareSize() > PageBuffer.TRAILER;
  }

  @Override
  public int shape() {
    return SHAPE;
  }

  @Override
  public StoredSlots stored(Chip chip) {
    return new StoredPackedSlots(buffered(chip, true), this);
  }

  @Override
  public Slots counted(Chip chip, CountedCells cells) {
    return new CountedPackedSlots(buffered(chip, false), this, cells);
  }

  @Override
  public SlotLayout forCounting(int bytes) {
    return new BufferedLayout(chip(), dataBytes(), Math.max(1, bytes));
  }

  @Override
  public boolean isPossible() {
    return fitsOn(chip()) && dataBytes() <= Records.MOST_BYTES_IN_VARIANTS && super.isPossible();
  }

  /** With no spare area, a physical page can have parts of three pages. */
  @Override
  public Optional<String> obstacleOn(Profile profile) {
    return chip().spareSize() == 0 && new PageRules(profile).nop() < 3
        ? Optional.of(
            "with no spare area it needs 3 programs of a page; use another scheme or chip")
        : super.obstacleOn(profile);
  }

  @Override
  public String limits() {
    return "it needs pages of up to 32 KiB, and a page of each block for itself; use another shape";
  }

  @Override
  public List<String> assumptions(String scheme) {
    return List.of(
        scheme
            + " fills whole pages in a write buffer, so a power cut can lose writes since the last flush. A run never flushes; a host that does pays a few pages each time."
            + (chip().spareSize() == 0
                ? ""
                : " One page of each block only vouches for the one before it."));
  }
}

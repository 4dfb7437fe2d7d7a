package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.counting.Sample;
import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.parity.ParityLog;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.ftl.slots.ScratchSlots;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.Slots;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Fixed slots under a code, whose blocks are written again over their old cells once their valid
 * slots have moved out. Each place has a slot for each pass, with a tag and a checksum of its own.
 */
public final class RecodedLayout extends SlotLayout {
  public static final int SHAPE = Tag.VARIANT;

  private static final int MOST_PASSES = 16;

  private final Recoder recoder;
  private final int codePasses;

  private final int schemeDataBytes;

  /**
   * Takes the writes that the code is sure of. Under ECC, a slot has room for the parity of so
   * many.
   */
  public RecodedLayout(
      Geometry geometry, ParitySizes parity, int schemeDataBytes, Recoder recoder, int codePasses) {
    super(
        geometry,
        slotBytes(parity, schemeDataBytes, codePasses),
        Math.max(
            1,
            Math.min(
                parity.isNone() ? MOST_PASSES : Math.min(MOST_PASSES, codePasses),
                RecodedSlots.entriesPerPage(geometry, parity)
                    * (schemeDataBytes / geometry.pageSize()))),
        parity);
    this.schemeDataBytes = schemeDataBytes;
    this.recoder = recoder;
    this.codePasses = Math.min(MOST_PASSES, codePasses);
  }

  /** Returns the layout of a shape, with no code. */
  public static RecodedLayout ofShape(Geometry geometry, ParitySizes parity, int shape) {
    int fields = shape ^ SHAPE;
    int dataBytes = parity.isNone() ? fields : fields % ParityLog.MOST_BYTES;
    return new RecodedLayout(
        geometry,
        parity,
        dataBytes,
        (fresh, old, pass) -> false,
        1 + (fields - dataBytes) / ParityLog.MOST_BYTES);
  }

  private static int slotBytes(ParitySizes parity, int schemeDataBytes, int passes) {
    int added =
        parity.isNone()
            ? 0
            : Math.min(MOST_PASSES, passes) * PassParity.bytesOfPass(parity, schemeDataBytes);
    return schemeDataBytes
        + (added + LoggedLayout.GRAIN - 1) / LoggedLayout.GRAIN * LoggedLayout.GRAIN;
  }

  @Override
  public int shape() {
    return SHAPE
        | schemeDataBytes
        | (parity().isNone() ? 0 : (codePasses - 1) * ParityLog.MOST_BYTES);
  }

  @Override
  public int schemeDataBytes() {
    return schemeDataBytes;
  }

  @Override
  public byte[] newCells() {
    return new byte[schemeDataBytes + SpareArea.bytesForScheme(geometry())];
  }

  @Override
  public StoredSlots stored(Chip chip) {
    if (parity().isNone()) {
      return new RecodedSlots(chip, this, places(), recoder, passesOn(chip.profile()));
    }
    PassParity protection = new PassParity(Medium.codewordsOf(chip), schemeDataBytes, newCells());
    return protection.over(
        new RecodedSlots(
            chip, this, places(), protection.around(recoder), passesOn(chip.profile())),
        tagsPerSlot());
  }

  @Override
  public Slots counted(Chip chip, CountedCells cells) {
    return new CountedRecodedSlots(chip, this, places(), cells, passesOn(chip.profile()));
  }

  @Override
  public void sampleFurtherWrites(Chip chip, Supplier<byte[]> cells, Sample into) {
    CountedRecodedSlots.sample(new ScratchSlots(chip, stored(chip)), this, cells, into);
  }

  @Override
  public Optional<String> obstacleOn(Profile chip) {
    return super.obstacleOn(chip)
        .or(() -> passesOn(chip) > 1 ? Optional.empty() : Optional.of(NO_FURTHER_PASS));
  }

  @Override
  public int leastSpareSize() {
    return Tag.SIZE - Tag.USED + 2 * RecodedSlots.entryBytes(parity());
  }

  @Override
  public int mostDataBytes() {
    return parity().isNone() ? MAX_DATA_BYTES : ParityLog.MOST_BYTES - 1;
  }

  @Override
  public String limits() {
    return places().limits();
  }

  @Override
  public boolean isSecondWrite(int slot) {
    return slot % tagsPerSlot() > 0;
  }

  @Override
  public boolean maySharePage(int slot, int other) {
    return sharesPages()
        && blockOf(slot) == blockOf(other)
        && Math.abs(slot / tagsPerSlot() - other / tagsPerSlot()) <= 1;
  }

  @Override
  public List<String> assumptions(String scheme) {
    return Stream.concat(
            Stream.of(
                scheme
                    + " takes "
                    + dataBytes()
                    + " bytes for a page"
                    + (parity().isNone() ? "" : " and the parity of each pass")
                    + ", out of over-provisioning. A block takes up to "
                    + Math.min(codePasses, tagsPerSlot())
                    + " passes, as far as the chip allows, the code is sure of them, and the spare area has their tags."),
            places().assumptions(scheme).stream())
        .toList();
  }

  /** Returns the layout of the first pass alone. */
  private FixedLayout places() {
    return new FixedLayout(geometry(), dataBytes(), FixedLayout.Spreading.NONE, parity());
  }

  private int passesOn(Profile chip) {
    PageRules rules = new PageRules(chip);
    int byPrograms = rules.sureNop() / (sharesPages() ? 2 : 1);
    return Math.min(Math.min(codePasses, tagsPerSlot()), Math.min(rules.passes(), byPrograms));
  }
}

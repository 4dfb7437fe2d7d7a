package dev.womsim.device.ftl.layout.fixed;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.parity.ParityLog;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.util.ArrayList;
import java.util.List;

/**
 * Fixed slots that keep their own parity, in a {@link ParityLog}: for schemes that rewrite, or
 * whose slots are no whole pages. Parity takes spare bytes, the cells that a scheme leaves erased,
 * and if need be more of the data area.
 */
public final class LoggedLayout extends FixedLayout {
  /** Enough for every built-in scheme. */
  private static final int LEAST_SCHEME_SPARE = 9;

  /** The most versions that a slot is made longer for. */
  private static final int MOST_VERSIONS = 16;

  /** A slot grows in steps that hold whole cells of any size. */
  static final int GRAIN = 24;

  private final int schemeDataBytes;
  private final int schemeSpareBytes;

  private LoggedLayout(
      Geometry geometry,
      int dataBytes,
      Spreading spreading,
      ParitySizes parity,
      int schemeDataBytes,
      int schemeSpareBytes) {
    super(geometry, dataBytes, spreading, parity);
    this.schemeDataBytes = schemeDataBytes;
    this.schemeSpareBytes = schemeSpareBytes;
  }

  /** Takes a scheme's data bytes, and how many versions it writes over all of them. */
  public static LoggedLayout holding(
      Geometry geometry, Ecc ecc, Spreading spreading, int schemeBytes, int versions) {
    ParitySizes parity = ParitySizes.of(ecc);
    int sure = Math.min(versions, MOST_VERSIONS);
    int spare = SpareArea.bytesForScheme(geometry) - parity.ofField();
    int entries = sure * ParityLog.entryBytes(parity, ParityLog.MOST_BYTES, schemeBytes);
    int least = Math.max(LEAST_SCHEME_SPARE, sure * PlainSlot.SPARE_BYTES);
    int schemeSpare = Math.max(least, spare);
    while (schemeSpare > least
        && ParityLog.roomFor(parity, schemeBytes + schemeSpare) > schemeBytes + spare) {
      schemeSpare--;
    }
    int needed =
        Math.max(
            ParityLog.roomFor(parity, schemeBytes + schemeSpare),
            sure == 1 ? 0 : schemeBytes + entries);
    int growth = (Math.max(0, needed - schemeBytes - spare) + GRAIN - 1) / GRAIN * GRAIN;
    return new LoggedLayout(
        geometry, schemeBytes + growth, spreading, parity, schemeBytes, schemeSpare);
  }

  /**
   * Returns slots of some size whose scheme is not known. They can give their tags and the label.
   */
  public static LoggedLayout ofSize(
      Geometry geometry, Ecc ecc, Spreading spreading, int dataBytes) {
    return new LoggedLayout(
        geometry,
        dataBytes,
        spreading,
        ParitySizes.of(ecc),
        dataBytes,
        Math.max(geometry.spareSize(), MOST_VERSIONS * PlainSlot.SPARE_BYTES));
  }

  public int schemeSpareBytes() {
    return schemeSpareBytes;
  }

  /**
   * Returns how many versions have room for their parity, if each goes over so many of the first
   * bytes.
   */
  public int versionsOf(int bytes) {
    int slotBytes = dataBytes() + spareBytes();
    return (slotBytes - bytes) / ParityLog.entryBytes(parity(), slotBytes, bytes);
  }

  @Override
  public int shape() {
    return super.shape() | Tag.LOGGED;
  }

  @Override
  public int schemeDataBytes() {
    return schemeDataBytes;
  }

  @Override
  public byte[] newCells() {
    return new byte[schemeDataBytes + schemeSpareBytes];
  }

  @Override
  public int mostDataBytes() {
    return ParityLog.MOST_BYTES;
  }

  @Override
  public List<String> assumptions(String scheme) {
    List<String> assumptions = new ArrayList<>();
    assumptions.add(
        "Each version of a page that is written in place has fresh parity, in the spare area and in cells that its scheme leaves erased.");
    if (dataBytes() > schemeDataBytes) {
      assumptions.add(
          "Parity makes a slot of "
              + scheme
              + " "
              + (dataBytes() - schemeDataBytes)
              + " bytes longer, out of over-provisioning"
              + (schemeDataBytes == geometry().pageSize()
                  ? ", so most writes take two programs. A larger spare area would avoid that."
                  : "."));
    }
    assumptions.addAll(super.assumptions(scheme));
    return assumptions;
  }

  @Override
  StoredSlots corrected(StoredSlots slots, Chip chip) {
    return new LoggedSlots(slots, Medium.codewordsOf(chip), schemeDataBytes + schemeSpareBytes);
  }
}

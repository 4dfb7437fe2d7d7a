package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Passes;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.SlotEstimate;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Polarity;
import dev.womsim.womcodes.code.WomCode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * {@code wom:CODE}: every page is encoded whole, in a slot as large as the code makes it, and is
 * rewritten there while the cells allow. Each version adds its checksum to the spare bytes.
 *
 * <p>{@code passes:CODE} has the same slots, but writes out of place: a collected block takes new
 * pages over its old cells. With {@code womv} that is the drive of Jaffer, Mahdaviani and Schroeder
 * (FAST 2022).
 */
public final class WomScheme implements Scheme {
  private final WomCode code;
  private final boolean inPlace;

  /** Returns the scheme for any code, in the catalog or not. */
  public WomScheme(WomCode code) {
    this(code, true);
  }

  private WomScheme(WomCode code, boolean inPlace) {
    this.code = code;
    this.inPlace = inPlace;
  }

  /** Returns {@code passes:CODE}. */
  public static Scheme inPasses(WomCode code) {
    return new WomScheme(code, false);
  }

  @Override
  public Passes passes() {
    return inPlace ? Passes.ONE : Passes.recoding(code.sureWrites());
  }

  @Override
  public boolean survivesTornProgram() {
    return !inPlace;
  }

  @Override
  public String name() {
    return (inPlace ? "wom:" : "passes:") + code.name();
  }

  @Override
  public int bitsPerCell() {
    return code.bitsPerCell();
  }

  @Override
  public PageCodec codec(int pageSize, int spareBytes) {
    Checksums.requireRoom(name(), spareBytes, 2 * Integer.BYTES);
    long size = Math.max(pageSize, code.encodedSize(pageSize));
    if (size > PageCodec.MAX_DATA_BYTES) {
      throw new IllegalArgumentException(
          name() + " does not fit: it makes " + size + " bytes of a page; use a smaller code");
    }
    return new Codec(pageSize, (int) size, inPlace ? spareBytes / Integer.BYTES : 1);
  }

  private final class Codec implements PageCodec {
    private final Checksums checksums = new Checksums();
    private final Cells coded;
    private final byte[] prepared;
    private final byte[] stored;
    private final int dataBytes;
    private final int maxVersions;

    Codec(int pageSize, int dataBytes, int maxVersions) {
      this.coded = FlashCells.of(code, dataBytes);
      this.prepared = new byte[pageSize];
      this.stored = new byte[pageSize];
      this.dataBytes = dataBytes;
      this.maxVersions = maxVersions;
    }

    @Override
    public int dataBytes() {
      return dataBytes;
    }

    @Override
    public boolean rewritesInPlace() {
      return inPlace;
    }

    @Override
    public void prepare(byte[] page) {
      System.arraycopy(page, 0, prepared, 0, prepared.length);
    }

    @Override
    public void prepareMove(byte[] slot) {
      read(slot, prepared);
    }

    @Override
    public void place(byte[] slot) {
      if (!coded.writeOrSpoil(prepared, prepared.length, slot, 0)) {
        throw new FlashException(name() + " failed on erased cells: mend its code");
      }
      Checksums.put(slot, entry(0), checksums.of(prepared, prepared.length));
    }

    @Override
    public boolean rewrite(byte[] slot) {
      int versions = versions(slot);
      int checksum = checksums.of(prepared, prepared.length);
      if (checksum == newestChecksum(slot)) {
        coded.read(slot, 0, stored, stored.length);
        if (Arrays.equals(stored, prepared)) {
          return true;
        }
      }
      // A flipped bit among the free entries would pass for a newer one.
      boolean clean = Polarity.isErased(slot, entry(versions), slot.length - entry(versions));
      if (versions == maxVersions
          || !clean
          || !coded.writeOrSpoil(prepared, prepared.length, slot, 0)) {
        return false;
      }
      Checksums.put(slot, entry(versions), checksum);
      return true;
    }

    @Override
    public void read(byte[] slot, byte[] page) {
      coded.read(slot, 0, page, prepared.length);
      Checksums.verify(checksums.of(page, prepared.length), newestChecksum(slot));
    }

    @Override
    public List<String> assumptions() {
      return !inPlace
          ? List.of()
          : List.of(
              name()
                  + " takes "
                  + dataBytes
                  + " bytes for a page, out of over-provisioning. The spare"
                  + " area has checksums for "
                  + maxVersions
                  + " versions, after which a page moves.");
    }

    @Override
    public Optional<SlotEstimate> estimate(int compressedBytes) {
      return Optional.of(new SlotEstimate(Math.min(code.sureWrites(), maxVersions), dataBytes))
          .filter(estimate -> inPlace);
    }

    private int versions(byte[] slot) {
      int versions = 0;
      while (versions < maxVersions && Checksums.get(slot, entry(versions)) != Checksums.NO_ENTRY) {
        versions++;
      }
      return versions;
    }

    private int newestChecksum(byte[] slot) {
      return Checksums.get(slot, entry(Math.max(0, versions(slot) - 1)));
    }

    private int entry(int version) {
      return dataBytes + version * Integer.BYTES;
    }
  }
}

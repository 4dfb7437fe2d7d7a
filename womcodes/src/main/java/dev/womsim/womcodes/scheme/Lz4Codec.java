package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.DamagedSlotException;
import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.SlotEstimate;
import dev.womsim.device.nand.FlashException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Compressed versions of a page in one physical page, listed by a {@link VersionLog}. A page that
 * does not fit when compressed and encoded is stored as it is.
 *
 * <p>An edit shifts the compressed bytes after it, so a page outlasts its code's sure writes less
 * often than under {@code wom:CODE}.
 */
final class Lz4Codec implements PageCodec {
  private final String name;
  private final Cells cells;
  private final int pageSize;
  private final int spareBytes;
  private final VersionLog log;

  private final byte[] stored;

  /** The prepared version: compressed, or the page itself if the length says so. */
  private final byte[] prepared;

  private int length;

  Lz4Codec(String name, Cells cells, int pageSize, int spareBytes) {
    this.spareBytes = spareBytes;
    this.name = name;
    this.cells = cells;
    this.pageSize = pageSize;
    this.log = new VersionLog(cells, pageSize);
    this.stored = new byte[pageSize];
    this.prepared = Lz4.roomFor(pageSize);
  }

  static int compressedSizeOfZeros(int pageSize) {
    return Lz4.compress(new byte[pageSize], 0, pageSize, Lz4.roomFor(pageSize), 0);
  }

  @Override
  public int dataBytes() {
    return pageSize;
  }

  @Override
  public boolean rewritesInPlace() {
    return true;
  }

  @Override
  public void limitVersions(IntUnaryOperator versionsOfSize) {
    cells.limitVersions(versionsOfSize);
  }

  @Override
  public void prepare(byte[] page) {
    length = Lz4.compress(page, 0, pageSize, prepared, 0);
    if (!fits(length)) {
      length = VersionLog.PLAIN;
      System.arraycopy(page, 0, prepared, 0, pageSize);
    }
  }

  @Override
  public void prepareMove(byte[] slot) {
    length = loadNewest(slot, prepared);
  }

  @Override
  public void place(byte[] slot) {
    log.start(slot);
    if (!cellsFor(length).writeOrSpoil(prepared, bytesFor(length), slot, 0)) {
      throw new FlashException(name + " failed on erased cells: mend its code");
    }
    log.add(slot, 0, length, prepared, bytesFor(length));
  }

  @Override
  public boolean rewrite(byte[] slot) {
    if (!log.open(slot)) {
      return false;
    }
    if (length == log.length(slot)
        && log.checksumOf(slot, prepared, bytesFor(length)) == log.checksum(slot)
        && isStored(slot)) {
      return true;
    }
    if (length == VersionLog.PLAIN
        || log.length(slot) == VersionLog.PLAIN
        || !log.isRestErased(slot)) {
      return false;
    }
    boolean overwrites = cells != Cells.UNCODED;
    return (overwrites && add(slot, log.offset(slot))) || add(slot, log.usedBytes());
  }

  @Override
  public void read(byte[] slot, byte[] page) {
    int storedLength = loadNewest(slot, stored);
    if (storedLength == VersionLog.PLAIN) {
      System.arraycopy(stored, 0, page, 0, pageSize);
      return;
    }
    Lz4.decompressPage(stored, 0, storedLength, page);
  }

  @Override
  public boolean dropLastRewrite(byte[] slot) {
    return log.dropNewest(slot);
  }

  @Override
  public List<String> assumptions() {
    if (cells == Cells.UNCODED) {
      return List.of();
    }
    long largest = IntStream.range(1, pageSize).filter(this::fits).count();
    return List.of(
        String.format(
            Locale.ROOT,
            "%s encodes pages that compress to %d bytes (%.3f) or less, and stores the others plain.",
            name,
            largest,
            Math.floor(1000.0 * largest / pageSize) / 1000));
  }

  /** Each stretch of cells takes its sure writes, and then the next does, up to the entries. */
  @Override
  public Optional<SlotEstimate> estimate(int compressedBytes) {
    if (cells.sureWrites().isEmpty()) {
      return Optional.empty();
    }
    int sure = cells.sureWrites().getAsInt();
    int writes = 1;
    while (fits(compressedBytes)
        && (writes / sure + 1) * cells.size(compressedBytes)
            <= Math.min(pageSize, pageSize + spareBytes - (writes + 1) * VersionLog.ENTRY_BYTES)) {
      writes++;
    }
    return Optional.of(new SlotEstimate(writes, pageSize));
  }

  private boolean fits(int compressedLength) {
    return compressedLength < pageSize && cells.size(compressedLength) <= pageSize;
  }

  private boolean add(byte[] slot, int offset) {
    boolean isLastTry = offset == log.usedBytes() || !log.hasRoom(log.usedBytes(), length);
    if (!log.hasRoom(offset, length)
        || !(isLastTry
            ? cells.writeOrSpoil(prepared, length, slot, offset)
            : cells.write(prepared, length, slot, offset))) {
      return false;
    }
    log.add(slot, offset, length, prepared, length);
    return true;
  }

  private boolean isStored(byte[] slot) {
    int bytes = bytesFor(length);
    cellsFor(length).read(slot, log.offset(slot), stored, bytes);
    return Arrays.equals(stored, 0, bytes, prepared, 0, bytes);
  }

  /** Decodes and checks the newest version, without decompressing it, and returns its length. */
  private int loadNewest(byte[] slot, byte[] into) {
    if (!log.open(slot)) {
      throw new DamagedSlotException("the list of versions is damaged");
    }
    int newest = log.length(slot);
    cellsFor(newest).read(slot, log.offset(slot), into, bytesFor(newest));
    Checksums.verify(log.checksumOf(slot, into, bytesFor(newest)), log.checksum(slot));
    return newest;
  }

  private Cells cellsFor(int versionLength) {
    return versionLength == VersionLog.PLAIN ? Cells.UNCODED : cells;
  }

  private int bytesFor(int versionLength) {
    return versionLength == VersionLog.PLAIN ? pageSize : versionLength;
  }
}

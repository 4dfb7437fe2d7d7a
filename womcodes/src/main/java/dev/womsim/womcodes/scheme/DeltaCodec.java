package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.DamagedSlotException;
import dev.womsim.device.ftl.PageCodec;
import java.util.Arrays;

/**
 * A compressed page, followed by its changes, all listed by a {@link VersionLog}. Each version is
 * the shortest of: its {@link Changes}, those compressed, and the whole page compressed.
 *
 * <p>Changes may lie in the spare area too, so even an incompressible page takes a few, except at a
 * page size of 65,536 bytes, past which an entry cannot point.
 */
final class DeltaCodec implements PageCodec {
  // The first byte of a change. That of an LZ4 block is 0x10 or more, since it begins with
  // literals.
  private static final byte RUNS = 0x0F;
  private static final byte COMPRESSED_RUNS = 0x0E;

  /** Shorter runs are not worth a try at compressing. */
  private static final int LEAST_COMPRESSED = 96;

  private final Changes changes = new Changes();
  private final int pageSize;
  private final VersionLog log;
  private final byte[] page;
  private final byte[] old;
  private final byte[] version;
  private final byte[] runs;
  private final byte[] compressedRuns;
  private final byte[] whole;

  /** The length of {@link #whole}, once the page has been compressed; and 0 until then. */
  private int wholeLength;

  /** The array in which {@link #shortestAfter} last left a version. */
  private byte[] shortest;

  DeltaCodec(int pageSize) {
    this.pageSize = pageSize;
    this.log = VersionLog.reachingIntoSpare(pageSize);
    this.page = new byte[pageSize];
    this.old = new byte[pageSize];
    this.version = new byte[pageSize];
    this.runs = new byte[1 + Changes.mostBytes(pageSize)];
    this.compressedRuns = Lz4.roomFor(runs.length);
    this.whole = Lz4.roomFor(pageSize);
    this.shortest = whole;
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
  public void prepare(byte[] contents) {
    System.arraycopy(contents, 0, page, 0, pageSize);
    wholeLength = 0;
  }

  @Override
  public void prepareMove(byte[] slot) {
    read(slot, page);
    wholeLength = 0;
  }

  @Override
  public void place(byte[] slot) {
    boolean plain = compressedLength() >= pageSize;
    byte[] bytes = plain ? page : whole;
    int size = plain ? pageSize : wholeLength;
    System.arraycopy(bytes, 0, slot, 0, size);
    log.start(slot);
    log.add(slot, 0, plain ? VersionLog.PLAIN : size, bytes, size);
  }

  @Override
  public boolean rewrite(byte[] slot) {
    try {
      read(slot, old);
    } catch (DamagedSlotException e) {
      return false;
    }
    if (Arrays.equals(old, page)) {
      return true;
    }
    int length = shortestAfter(old);
    int offset = log.usedBytes();
    if (length >= pageSize || !log.hasRoom(offset, length) || !log.isRestErased(slot)) {
      return false;
    }
    System.arraycopy(shortest, 0, slot, offset, length);
    log.add(slot, offset, length, shortest, length);
    return true;
  }

  @Override
  public void read(byte[] slot, byte[] into) {
    log.start(slot);
    while (log.next(slot)) {
      int length = log.length(slot);
      int size = length == VersionLog.PLAIN ? pageSize : length;
      System.arraycopy(slot, log.offset(slot), version, 0, size);
      Checksums.verify(log.checksumOf(slot, version, size), log.checksum(slot));
      if (length == VersionLog.PLAIN) {
        System.arraycopy(version, 0, into, 0, pageSize);
      } else if (version[0] == RUNS) {
        changes.apply(version, 1, length, into);
      } else if (version[0] == COMPRESSED_RUNS) {
        changes.apply(runs, 0, Lz4.decompress(version, 1, length - 1, runs), into);
      } else {
        Lz4.decompressPage(version, 0, length, into);
      }
    }
    if (!log.isSound(slot)) {
      throw new DamagedSlotException("the list of versions is damaged");
    }
  }

  @Override
  public boolean dropLastRewrite(byte[] slot) {
    return log.dropNewest(slot);
  }

  /** Returns the length of the prepared page when compressed, which may pass that of the page. */
  int compressedLength() {
    if (wholeLength == 0) {
      wholeLength = Lz4.compress(page, 0, pageSize, whole, 0);
    }
    return wholeLength;
  }

  /** Returns the bytes that the prepared page would add to an older one, its entry included. */
  int costAfter(byte[] older) {
    return shortestAfter(older) + VersionLog.ENTRY_BYTES;
  }

  /** Adds the bytes that each change in a whole slot has taken, its entry included. */
  void addCostsIn(byte[] slot, Mean costs) {
    log.start(slot);
    for (boolean isChange = false; log.next(slot); isChange = true) {
      if (isChange) {
        costs.add(log.length(slot) + VersionLog.ENTRY_BYTES);
      }
    }
  }

  /** Returns the length of the version that follows an older page, and sets {@link #shortest}. */
  private int shortestAfter(byte[] older) {
    runs[0] = RUNS;
    int length = changes.between(older, page, runs, 1);
    if (length < LEAST_COMPRESSED && length < pageSize / Byte.SIZE) {
      shortest = runs;
      return length;
    }
    compressedRuns[0] = COMPRESSED_RUNS;
    int compressed = 1 + Lz4.compress(runs, 1, length - 1, compressedRuns, 1);
    int least = Math.min(compressedLength(), Math.min(length, compressed));
    if (least == wholeLength) {
      shortest = whole;
    } else {
      shortest = least == length ? runs : compressedRuns;
    }
    return least;
  }
}

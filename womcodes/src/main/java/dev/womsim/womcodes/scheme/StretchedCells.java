package dev.womsim.womcodes.scheme;

import dev.womsim.womcodes.code.StretchableCode;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;

/**
 * Spreads each version over all of a page, so that the page takes the most writes that their size
 * allows. Only where the spare bytes could not list so many does it leave the page's end to the
 * list.
 *
 * <p>So {@code lz4+polar:T} is the same scheme for every T.
 */
final class StretchedCells extends CodedCells {
  /** The end is left in steps of this part of a page, so that few sizes of code are ever built. */
  private static final int STEPS = 32;

  private final StretchableCode code;
  private final int pageSize;
  private final int spareBytes;

  /** The size for each length, or 0 where none was asked for yet. */
  private final int[] sizes;

  private IntUnaryOperator withParity = size -> Integer.MAX_VALUE;
  private int mostStepsLeft = STEPS / 4;

  StretchedCells(StretchableCode code, int pageSize, int spareBytes) {
    super(code, pageSize);
    this.code = code;
    this.pageSize = pageSize;
    this.spareBytes = spareBytes;
    this.sizes = new int[pageSize];
  }

  int likelyWrites(int length) {
    long size = size(length);
    return size > pageSize
        ? 1
        : Math.min(code.likelyWrites(length, (int) size), entriesBeside((int) size));
  }

  /** A version that could not be followed by another does not fit. */
  @Override
  public long size(int length) {
    if (length >= pageSize) {
      return pageSize + 1L;
    }
    if (sizes[length] == 0) {
      int size = pageSize;
      for (int step = 0;
          step < mostStepsLeft && entriesBeside(size) < code.likelyWrites(length, size);
          step++) {
        size -= pageSize / STEPS;
      }
      sizes[length] = code.likelyWrites(length, size) < 2 ? pageSize + 1 : size;
    }
    return sizes[length];
  }

  @Override
  public void limitVersions(IntUnaryOperator versionsOfSize) {
    withParity = versionsOfSize;
    mostStepsLeft = STEPS / 2;
  }

  @Override
  public OptionalInt sureWrites() {
    return OptionalInt.empty();
  }

  @Override
  boolean encode(byte[] data, int length, byte[] cells, int size) {
    return code.encodeInto(data, length, cells, 0, size);
  }

  @Override
  void decode(byte[] cells, int size, byte[] data, int length) {
    code.decodeFrom(cells, 0, size, data, length);
  }

  private int entriesBeside(int size) {
    return Math.min(
        (pageSize - size + spareBytes) / VersionLog.ENTRY_BYTES, withParity.applyAsInt(size));
  }
}

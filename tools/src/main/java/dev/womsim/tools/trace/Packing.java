package dev.womsim.tools.trace;

import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.Request.Kind;
import java.nio.ByteBuffer;

/**
 * How a write or a trim lies in a {@link Spool}. Its first word tells by its sign.
 *
 * <pre>
 * positive   a write of whole sectors:  0 | device (13 bits) | sector (37) | count (13)
 * negative   any other:  1 | 1 + hint (29) | has a hash | is a trim | device (32),
 *            then offset, length and hash
 * zero       padding, up to the end of the block
 * </pre>
 */
final class Packing {
  static final int MOST_BYTES = 4 * Long.BYTES;

  private static final int SECTOR = 512;
  private static final int COUNT_BITS = 13;
  private static final int SECTOR_BITS = 37;
  private static final int DEVICE_BITS = 13;

  private static final long TRIM = 1L << Integer.SIZE;
  private static final long HASHED = TRIM << 1;
  private static final int HINT_SHIFT = Integer.SIZE + 2;

  private Packing() {}

  /** Takes a request that is not empty. */
  static void put(Request request, ByteBuffer block) {
    long sector = request.offset / SECTOR;
    long count = request.length / SECTOR;
    if (request.kind == Kind.WRITE
        && !request.hashed
        && request.hint == Request.NO_HINT
        && (request.offset | request.length) % SECTOR == 0
        && (request.device >> DEVICE_BITS | sector >> SECTOR_BITS | count >> COUNT_BITS) == 0) {
      block.putLong(((long) request.device << SECTOR_BITS | sector) << COUNT_BITS | count);
    } else {
      long flags = (request.kind == Kind.TRIM ? TRIM : 0) | (request.hashed ? HASHED : 0);
      block.putLong(Long.MIN_VALUE | (request.hint + 1L) << HINT_SHIFT | flags | request.device);
      block.putLong(request.offset).putLong(request.length).putLong(request.hash);
    }
  }

  static void pad(ByteBuffer block) {
    while (block.hasRemaining()) {
      block.putLong(0);
    }
  }

  /** Fills in the next request of a block, or returns false at its end. */
  static boolean take(ByteBuffer block, Request request) {
    long word = block.hasRemaining() ? block.getLong() : 0;
    if (word > 0) {
      request.kind = Kind.WRITE;
      request.hashed = false;
      request.hint = Request.NO_HINT;
      request.device = (int) (word >>> (SECTOR_BITS + COUNT_BITS));
      request.offset = lowBits(word >>> COUNT_BITS, SECTOR_BITS) * SECTOR;
      request.length = lowBits(word, COUNT_BITS) * SECTOR;
    } else if (word < 0) {
      request.kind = (word & TRIM) == 0 ? Kind.WRITE : Kind.TRIM;
      request.hashed = (word & HASHED) != 0;
      request.hint = (int) ((word & Long.MAX_VALUE) >>> HINT_SHIFT) - 1;
      request.device = (int) word;
      request.offset = block.getLong();
      request.length = block.getLong();
      request.hash = block.getLong();
    }
    return word != 0;
  }

  private static long lowBits(long word, int bits) {
    return word & ((1L << bits) - 1);
  }
}

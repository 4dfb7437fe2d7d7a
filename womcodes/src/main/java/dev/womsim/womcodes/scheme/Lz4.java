package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.DamagedSlotException;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;

/**
 * LZ4 in pure Java on every machine: the native compressor gives other sizes, and so other results.
 */
final class Lz4 {
  private static final LZ4Compressor COMPRESSOR = LZ4Factory.safeInstance().fastCompressor();
  private static final LZ4SafeDecompressor DECOMPRESSOR =
      LZ4Factory.safeInstance().safeDecompressor();

  private static final ThreadLocal<Lz4Encoder> ENCODER = ThreadLocal.withInitial(Lz4Encoder::new);

  private Lz4() {}

  /** Returns an array that holds so many bytes when compressed, after a short head. */
  static byte[] roomFor(int length) {
    return new byte[Long.BYTES + COMPRESSOR.maxCompressedLength(length)];
  }

  /** Returns the compressed length. */
  static int compress(byte[] from, int offset, int length, byte[] into, int at) {
    return length <= Lz4Encoder.MOST_BYTES
        ? ENCODER.get().compress(from, offset, length, into, at)
        : COMPRESSOR.compress(from, offset, length, into, at, into.length - at);
  }

  /** Returns the length of the result. */
  static int decompress(byte[] from, int offset, int length, byte[] into) {
    try {
      return DECOMPRESSOR.decompress(from, offset, length, into, 0, into.length);
    } catch (LZ4Exception e) {
      throw new DamagedSlotException("the cells hold no LZ4 block: " + e.getMessage());
    }
  }

  static void decompressPage(byte[] from, int offset, int length, byte[] page) {
    if (decompress(from, offset, length, page) != page.length) {
      throw new DamagedSlotException("the cells hold less than a page");
    }
  }
}

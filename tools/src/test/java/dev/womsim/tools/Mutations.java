package dev.womsim.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The damage that fuzzers do to a valid input. */
public final class Mutations {
  private Mutations() {}

  /** Makes up to four edits: a flipped bit, a byte, a piece put in, a gap, a repeat or a cut. */
  public static byte[] of(byte[] valid, List<String> pieces, SplittableRandom random) {
    byte[] bytes = valid.clone();
    for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int end = Math.min(bytes.length, at + 1 + random.nextInt(30));
      switch (random.nextInt(8)) {
        case 0, 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 2 -> bytes[at] = (byte) random.nextInt();
        case 3, 4 ->
            bytes =
                splice(bytes, at, at, pieces.get(random.nextInt(pieces.size())).getBytes(UTF_8));
        case 5 -> bytes = splice(bytes, at, end, new byte[0]);
        case 6 -> bytes = splice(bytes, at, at, Arrays.copyOfRange(bytes, at, end));
        default -> bytes = Arrays.copyOf(bytes, at);
      }
    }
    return bytes;
  }

  private static byte[] splice(byte[] bytes, int from, int to, byte[] piece) {
    return ByteBuffer.allocate(bytes.length - (to - from) + piece.length)
        .put(bytes, 0, from)
        .put(piece)
        .put(bytes, to, bytes.length - to)
        .array();
  }
}

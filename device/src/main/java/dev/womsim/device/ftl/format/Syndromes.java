package dev.womsim.device.ftl.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds up to three flipped bits in a short message with a CRC. A <em>syndrome</em> is the stored
 * checksum XOR the computed one, and those of several flips add up. The answer is the only one
 * where any two whole messages differ in seven bits or more, as a drive's tags do.
 */
final class Syndromes {
  static final int MOST_FLIPS = 3;

  private final int[] ofOne;
  private final Map<Integer, List<Integer>> upToTwo = new HashMap<>();

  /** Takes the syndrome that flipping each of so many bits causes. */
  Syndromes(int bits, IntUnaryOperator ofFlip) {
    ofOne = IntStream.range(0, bits).map(ofFlip).toArray();
    for (int one = 0; one < bits; one++) {
      upToTwo.put(ofOne[one], List.of(one));
      for (int other = 0; other < one; other++) {
        upToTwo.put(ofOne[one] ^ ofOne[other], List.of(one, other));
      }
    }
  }

  /** Returns the bits whose flips give a syndrome, or none if it takes more than three. */
  List<Integer> flipsBehind(int syndrome) {
    List<Integer> flips = new ArrayList<>(upToTwo.getOrDefault(syndrome, List.of()));
    for (int third = 0; flips.isEmpty() && third < ofOne.length; third++) {
      List<Integer> others = upToTwo.get(syndrome ^ ofOne[third]);
      if (others != null) {
        flips.addAll(others);
        flips.add(third);
      }
    }
    return flips;
  }
}

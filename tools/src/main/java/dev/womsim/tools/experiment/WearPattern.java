package dev.womsim.tools.experiment;

import dev.womsim.device.nand.Chip;
import java.util.Arrays;
import java.util.List;

/**
 * How a scheme's erases wear a chip with errors.
 *
 * @param programmed for each stretch along a page, how often its cells are programmed, over how
 *     often random data would program them. It is empty where cell wear is not counted
 * @param reprogrammed the share of a page's cycles in which programmed bytes are programmed again
 */
public record WearPattern(List<Double> programmed, double reprogrammed) {
  /**
   * Takes the erases since cell wear began to be counted, and the reprogrammed cycles among them.
   */
  static WearPattern of(Chip chip, long erases, long reprogrammedCycles) {
    double erasesOfBlock = (double) erases / chip.geometry().blocks();
    return new WearPattern(
        chip.age().filter(any -> erases > 0 && chip.cellWear().isCounting()).stream()
            .flatMapToDouble(one -> Arrays.stream(one.wearAlongPage()))
            .mapToObj(wear -> wear / erasesOfBlock)
            .toList(),
        erases == 0
            ? 0
            : Math.min(
                1,
                (double) reprogrammedCycles / (double) erases / chip.geometry().pagesPerBlock()));
  }
}

package dev.womsim.tools.survey;

import dev.womsim.device.nand.Chip;
import java.util.Optional;

/**
 * Where a chip is worn, and how evenly. Taking one is no operation of the chip, and counts nowhere.
 *
 * @param cells absent if the chip does not count the wear of cells
 */
public record Survey(BlockMap blocks, Distribution blockWear, Optional<Cells> cells) {
  /** The cells of one block as a map, and those of the whole chip as a distribution. */
  public record Cells(CellMap map, CellSample sample) {}

  /** Takes the erases of each block from the caller, who may count from a moment of its own. */
  public static Survey of(Chip chip, long[] erases) {
    Distribution.Builder blockWear = new Distribution.Builder();
    blockWear.add(erases);
    return new Survey(
        BlockMap.of(erases, chip::isBad),
        blockWear.build(),
        chip.cellWear().isCounting()
            ? Optional.of(
                new Cells(CellMap.of(chip, mostErased(chip, erases)), CellSample.of(chip)))
            : Optional.empty());
  }

  /** Of equals, the first that holds data, since its cycle under way counts too. */
  private static int mostErased(Chip chip, long[] erases) {
    int most = 0;
    for (int block = 1; block < erases.length; block++) {
      boolean fuller =
          erases[block] == erases[most] && !holdsData(chip, most) && holdsData(chip, block);
      if (erases[block] > erases[most] || fuller) {
        most = block;
      }
    }
    return most;
  }

  private static boolean holdsData(Chip chip, int block) {
    return !chip.isBlank(block) && !chip.isBad(block);
  }
}

package dev.womsim.device.image;

import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.ProgramRefusedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/**
 * All that a chip's user can see of it, less the count of reads, in a form that can be compared.
 */
final class ChipState {
  private ChipState() {}

  static List<Object> of(Chip chip) {
    Counts counts = chip.counts();
    List<Object> state =
        new ArrayList<>(
            List.of(chip.profile(), counts.programs(), counts.erases(), counts.cellsProgrammed()));
    for (int block = 0; block < chip.geometry().blocks(); block++) {
      state.add(List.of(chip.blockWear(block), chip.isBad(block), chip.isBlank(block)));
      for (int page = 0; page < chip.geometry().pagesPerBlock(); page++) {
        state.add(HexFormat.of().formatHex(chip.read(block, page)));
        state.add(
            chip.cellWear().isCounting()
                ? Arrays.toString(chip.cellWear().ofPage(block, page))
                : "");
      }
    }
    return state;
  }

  /** Does a random program or erase, or nothing if the chip refuses it. */
  static void change(Chip chip, Random random) {
    Geometry geometry = chip.geometry();
    int block = random.nextInt(geometry.blocks());
    int page = random.nextInt(geometry.pagesPerBlock());
    byte[] bytes = new byte[geometry.rawPageSize()];
    random.nextBytes(bytes);
    try {
      if (random.nextInt(4) == 0) {
        chip.erase(block);
      } else {
        chip.program(block, page, bytes);
      }
    } catch (ProgramRefusedException | BadBlockException e) {
      // As much a part of the sequence as any other outcome.
    }
  }
}

package dev.womsim.tools.cli.serve;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.wear.CellWear;
import dev.womsim.tools.report.Text;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Turns an image's counting of cell wear on or off. The image stays so, and off loses the counts.
 */
public final class CellWearSwitch {
  @Option(
      names = "--cell-wear",
      negatable = true,
      fallbackValue = "true",
      order = 8,
      description =
          "Count the wear of each cell from now on, which takes time and disk (default: as the"
              + " image does). The image keeps the setting. --no-cell-wear discards its counts of cell"
              + " wear, and needs --force if they cover any erase.")
  private @Nullable Boolean wanted;

  /** Refuses what {@link #turn} must not do, before anything has changed. */
  void check(Chip chip, boolean readOnly, boolean force) {
    if (!changes(chip)) {
      return;
    }
    CellWear wear = chip.cellWear();
    if (readOnly) {
      throw new IllegalArgumentException(
          (wear.isCounting() ? "--no-cell-wear" : "--cell-wear")
              + " would change the image, which --read-only forbids: leave one out");
    }
    long counted = wear.isCounting() ? chip.counts().erases() - wear.countedSince() : 0;
    if (counted > 0 && !force) {
      throw new IllegalArgumentException(
          "--no-cell-wear would discard the cell wear of "
              + Text.count(counted, "erase")
              + ": add --force, or serve a copy of the image");
    }
  }

  /** Returns a sentence on the change, if there was one. */
  Optional<String> turn(Chip chip) {
    if (!changes(chip)) {
      return Optional.empty();
    }
    if (chip.cellWear().isCounting()) {
      chip.cellWear().stop();
      return Optional.of("the image no longer counts cell wear, and has discarded its counts");
    }
    chip.cellWear().restart();
    return Optional.of("the image now counts cell wear, from zero");
  }

  private boolean changes(Chip chip) {
    return wanted != null && wanted != chip.cellWear().isCounting();
  }
}

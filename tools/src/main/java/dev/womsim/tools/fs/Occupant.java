package dev.womsim.tools.fs;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.fs.FlashFileSystems;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What formatting a chip would destroy. */
public final class Occupant {
  private Occupant() {}

  /** Names what a chip holds, unless that is nothing or a drive of zeros. */
  public static Optional<String> of(Chip chip) {
    try {
      FlashFileSystems.mount(chip, Map.of("readOnly", true)).close();
      return Optional.of("a file system");
    } catch (IOException | IllegalArgumentException none) {
      return holdsData(chip) ? Optional.of("data") : Optional.empty();
    }
  }

  private static boolean holdsData(Chip chip) {
    try {
      if (Drive.labelOf(chip).isEmpty()) {
        return IntStream.range(0, chip.geometry().blocks())
            .anyMatch(block -> !chip.isBlank(block) && !chip.isBad(block));
      }
      Drive drive = Drive.open(chip, Schemes::named);
      byte[] zeros = new byte[drive.pageSize()];
      byte[] page = zeros.clone();
      for (long at = 0; at < drive.size() && Arrays.equals(page, zeros); at += page.length) {
        drive.read(at, page, 0, page.length);
      }
      return !Arrays.equals(page, zeros);
    } catch (FlashException | IllegalArgumentException unreadable) {
      return true;
    }
  }
}

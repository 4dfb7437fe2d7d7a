package dev.womsim.tools.image;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveHealth;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.ftl.UnreadablePageException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.womcodes.Schemes;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * What reading all of an image finds: first each block of the file, then each page of its drive.
 *
 * @param health nothing if there is no drive, or it could not be opened
 * @param problems the first few, each as a clause
 */
public record Inspection(
    Optional<DriveLabel> drive,
    Optional<DriveHealth> health,
    int damagedBlocks,
    int unreadablePages,
    List<String> problems) {

  private static final int MOST_LISTED = 20;

  public static Inspection of(Chip chip) {
    List<String> problems = new ArrayList<>();
    int damaged = 0;
    for (int block = 0; block < chip.geometry().blocks(); block++) {
      try {
        // The first use of a block checks all of it.
        chip.read(block, 0, 0, new byte[1], 0, 1);
      } catch (UncheckedIOException e) {
        damaged++;
        note(problems, Objects.requireNonNull(e.getCause()));
      }
    }
    Optional<DriveLabel> label = Optional.empty();
    try {
      label = damaged == 0 ? Drive.labelOf(chip) : label;
      if (label.isPresent()) {
        Drive drive = Drive.open(chip, Schemes::named);
        return new Inspection(
            label, Optional.of(drive.health()), 0, unreadablePages(drive, problems), problems);
      }
    } catch (FlashException e) {
      note(problems, e);
    }
    return new Inspection(label, Optional.empty(), damaged, 0, problems);
  }

  private static int unreadablePages(Drive drive, List<String> problems) {
    byte[] page = new byte[drive.pageSize()];
    int unreadable = 0;
    for (long position = 0; position < drive.size(); position += page.length) {
      try {
        drive.read(position, page, 0, page.length);
      } catch (UnreadablePageException e) {
        unreadable++;
        note(problems, e);
      }
    }
    return unreadable;
  }

  private static void note(List<String> problems, Exception problem) {
    if (problems.size() < MOST_LISTED) {
      problems.add(String.valueOf(problem.getMessage()));
    }
  }
}

package dev.womsim.device.ftl.medium;

import dev.womsim.device.nand.BadBlockMark;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import java.util.List;
import java.util.stream.IntStream;

/** Gives a drive the view of a chip that it works on, under every scheme alike. */
public final class Medium {
  private Medium() {}

  /** Refuses a chip whose pairs of pages cannot be guarded. */
  public static Profile profileOf(Profile chip) {
    if (!isPaired(chip)) {
      return chip;
    }
    if (!hasRoom(chip)) {
      throw new IllegalArgumentException(
          "a drive on paired pages keeps tags and checksums in the spare area: use a spare size of at least "
              + PairedPages.LEAST_SPARE_SIZE);
    }
    return mayStartOver(chip) ? PairedPages.profileOf(chip) : LowPages.profileOf(chip);
  }

  /** Returns the view for a new drive. */
  public static Chip of(Chip chip) {
    profileOf(chip.profile());
    return of(chip, chip.markColumn());
  }

  /**
   * Returns the views in which a chip may hold a drive. One that came from a dump may have been
   * laid out around another place of the mark.
   */
  public static List<Chip> allOf(Chip chip) {
    Geometry geometry = chip.geometry();
    int first = geometry.spareSize() == 0 ? 0 : geometry.pageSize();
    return IntStream.of(chip.markColumn(), BadBlockMark.column(geometry), first)
        .distinct()
        .filter(column -> hasRoom(chip.profile()))
        .mapToObj(column -> of(chip, column))
        .toList();
  }

  /** Returns what a report should print about that view, each as a sentence. */
  public static List<String> assumptions(Profile chip) {
    if (!isPaired(chip)) {
      return List.of();
    }
    return List.of(
        mayStartOver(chip)
            ? "Under every scheme, a block's low pages are written first, then one page of their parity, and then the high pages, each once. So a torn high page loses nothing."
            : "A torn high page could destroy its low page, and this chip's order leaves no way to guard that. So the drive uses only low pages.");
  }

  private static Chip of(Chip chip, int markColumn) {
    boolean isFirst = markColumn <= chip.geometry().pageSize() && markColumn == chip.markColumn();
    Chip marked = isFirst ? chip : new MovedMark(chip, markColumn);
    if (!isPaired(chip.profile())) {
      return marked;
    }
    return mayStartOver(chip.profile()) ? new PairedPages(marked) : new LowPages(marked);
  }

  private static boolean isPaired(Profile chip) {
    return chip.rules().restrictions().pairing() != Pairing.NONE;
  }

  private static boolean hasRoom(Profile chip) {
    return !isPaired(chip) || chip.geometry().spareSize() >= PairedPages.LEAST_SPARE_SIZE;
  }

  private static boolean mayStartOver(Profile chip) {
    return new PageRules(chip).passes() > 1;
  }
}

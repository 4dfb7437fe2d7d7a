package dev.womsim.device.ftl.medium;

import dev.womsim.device.ftl.parity.Codewords;
import dev.womsim.device.ftl.parity.Tally;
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
  private static final int LEAST_FOR_SECOND_WRITES = 64;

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
    Profile pages = withParity(chip, programsOfPairs(chip));
    return mayStartOver(chip) ? PairedPages.profileOf(pages) : LowPages.profileOf(pages);
  }

  /**
   * Returns a view's profile once its pages have parity for so many programs. With 0, any parity is
   * left to the slots.
   */
  public static Profile withParity(Profile view, int programs) {
    return programs == 0 || view.ecc().isNone() ? view : CorrectedPages.profileOf(view, programs);
  }

  public static Chip withParity(Chip view, int programs) {
    return programs == 0 || view.profile().ecc().isNone()
        ? view
        : new CorrectedPages(view, programs);
  }

  /**
   * Returns the programs that a low page has parity for: two, if the chip allows them and has room
   * for a second write.
   */
  public static int programsOfPairs(Profile chip) {
    return chip.ecc().isNone()
            || (new PageRules(chip).sureNop() > 1
                && CorrectedPages.spareSizeOf(chip, 2) >= LEAST_FOR_SECOND_WRITES)
        ? 2
        : 1;
  }

  /** Returns what counts the corrections in a view, and in all below it. */
  public static Tally tallyOf(Chip view) {
    return ChipView.tallyOf(view);
  }

  /** Returns the means to keep the parity that a view leaves to the slots. */
  public static Codewords codewordsOf(Chip view) {
    return new Codewords(view.profile().ecc(), tallyOf(view));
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
      return chip.profile().ecc().isNone() ? marked : FirstBlocks.all(marked);
    }
    Chip pages = withParity(marked, programsOfPairs(chip.profile()));
    return mayStartOver(chip.profile()) ? new PairedPages(pages) : new LowPages(pages);
  }

  private static boolean isPaired(Profile chip) {
    return chip.rules().restrictions().pairing() != Pairing.NONE;
  }

  private static boolean hasRoom(Profile chip) {
    return !isPaired(chip)
        || withParity(chip, 1).geometry().spareSize() >= PairedPages.LEAST_SPARE_SIZE;
  }

  private static boolean mayStartOver(Profile chip) {
    return new PageRules(chip).passes() > 1;
  }
}

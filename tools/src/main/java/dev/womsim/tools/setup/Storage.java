package dev.womsim.tools.setup;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Passes;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.tools.workload.Replay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Where the chips of a run keep their cells. It has no effect on results. */
public enum Storage {
  /** The heap if the run seems to fit there, and otherwise a file. */
  AUTO,
  HEAP,
  /** A temporary mapped image for each scheme. */
  FILE;

  /** Maps, allocator and what verifying and rebuilding add to them. */
  private static final int HEAP_BYTES_A_PAGE = 40;

  // Without cells there are only tables. Packing has entries for each tag that a page could hold.
  private static final int COUNTED_BYTES_A_PAGE = 10;
  private static final int COUNTED_BYTES_A_BLOCK = 100;
  private static final int COUNTED_BYTES_A_TAG = 6;
  private static final int FURTHER_NUMBERS = 4;
  private static final int SKETCH_BYTES = 40;
  private static final int SPARE_BYTES_A_TAG = 18;

  // The records of trims are short, so a trace with those has as many tags as with cells.
  private static final int LEAST_SLOT_BYTES = 48;
  private static final int MOST_TAGS_FOR_TRIMS = 1 << 24;

  /** A generous write amplification, for guessing how many wear planes a run will need. */
  private static final int AMPLIFICATION = 8;

  private static final double GIB = 1 << 30;

  /** The refusal of a run that this machine cannot hold. */
  public static final class NoRoom extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String lack;

    public NoRoom(String lack, String remedy) {
      super(lack + ": " + remedy);
      this.lack = lack;
    }

    /** Returns the message without its remedy. */
    public String lack() {
      return lack;
    }
  }

  /** Settles on the heap or a file, and refuses at once a run that neither has room for. */
  public static Storage choose(Setup setup, long measuredWrites, int threads) throws IOException {
    Geometry geometry = setup.size().geometry();
    double heap = 0.8 * Runtime.getRuntime().maxMemory();
    if (!setup.hasCells()) {
      requireRoom(
          setup.schemes().stream().mapToDouble(one -> countedBytes(one, setup)).sum(),
          heap,
          "of heap",
          setup);
      return HEAP;
    }
    int chips = setup.schemes().size();
    long endurance = setup.size().chip().rules().endurance();
    double cycles =
        setup.phases().untilWorn() && endurance != Rules.UNLIMITED
            ? (double) endurance
            : (double) AMPLIFICATION * measuredWrites / geometry.pages();
    int planes = setup.cellWear() ? 1 + Long.SIZE - Long.numberOfLeadingZeros((long) cycles) : 0;
    double plane = touchedPages(setup, measuredWrites) * geometry.rawPageSize();
    double cells = plane * (chips + (double) threads * planes);
    // On the heap, two more planes hold saved carries, and up to seven cycles of plain wait.
    double waiting = threads * Math.min(2, cycles) + Math.min(7, cycles);
    double heapCells = cells + (setup.cellWear() ? plane * waiting : 0);
    double tables = (double) chips * geometry.pages() * HEAP_BYTES_A_PAGE;
    boolean onHeap =
        setup.storage() == HEAP || (setup.storage() == AUTO && heapCells + tables <= heap);
    requireRoom(onHeap ? heapCells + tables : tables, heap, "of heap", setup);
    if (onHeap) {
      return HEAP;
    }
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    requireRoom(cells, (double) Files.getFileStore(folder).getUsableSpace(), "in " + folder, setup);
    return FILE;
  }

  public Chip newChip(Profile profile) throws IOException {
    return this == FILE ? Chips.temporary(profile) : Chips.onHeap(profile);
  }

  private static double countedBytes(Scheme scheme, Setup setup) {
    Geometry geometry = setup.size().geometry();
    boolean hasFurtherSlots = scheme.reuseCode().isPresent() || scheme.passes() != Passes.ONE;
    int tags = scheme.packsPages() ? geometry.spareSize() / SPARE_BYTES_A_TAG : 0;
    int numbers = hasFurtherSlots ? 2 * tags + FURTHER_NUMBERS : tags;
    double written = setup.measuresBytes() ? setup.workload().reach(setup.size().filledPages()) : 0;
    double forTrims =
        scheme.packsPages() && setup.hasTrims()
            ? Math.min(
                MOST_TAGS_FOR_TRIMS,
                (double) geometry.pages() * geometry.pageSize() / LEAST_SLOT_BYTES)
            : 0;
    return forTrims * COUNTED_BYTES_A_TAG
        + (double) geometry.pages() * (COUNTED_BYTES_A_PAGE + numbers * COUNTED_BYTES_A_TAG)
        + (double) setup.size().filledPages() * (setup.estimates(scheme) ? SKETCH_BYTES : 0)
        + (double) geometry.blocks() * COUNTED_BYTES_A_BLOCK
        + written * geometry.pageSize();
  }

  /** A short run on an empty drive leaves most of a large chip untouched, which takes no room. */
  private static double touchedPages(Setup setup, long measuredWrites) {
    Geometry geometry = setup.size().geometry();
    if (setup.phases().prefill() || setup.phases().untilWorn()) {
      return geometry.pages();
    }
    double writes = setup.phases().warmup().orElse(0) + measuredWrites;
    int fewest =
        setup.schemes().stream()
            .mapToInt(s -> Drive.maxLogicalPages(geometry, s))
            .min()
            .orElseThrow();
    return geometry.pages() * Math.min(1, writes / fewest);
  }

  private static void requireRoom(double needed, double available, String where, Setup setup) {
    if (needed > available) {
      boolean raw =
          setup.replay().filter(replay -> replay.addresses() == Replay.Addresses.RAW).isPresent();
      throw new NoRoom(
          String.format(
              Locale.ROOT,
              "a run on %d blocks needs about %.1f GiB %s, where %.1f GiB are free",
              setup.size().geometry().blocks(),
              needed / GIB,
              where,
              available / GIB),
          "use "
              + (raw ? "`addresses` compact" : "a smaller drive")
              + ", fewer schemes"
              + (setup.hasCells()
                  ? (setup.cellWear() ? ", `cell-wear` false" : "") + " or `mode` counts"
                  : " or `-Xmx` with more"));
    }
  }
}

package dev.womsim.tools.experiment;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.chip.Capacity;
import dev.womsim.tools.chip.Shape;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Workload;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Chooses the size of the drive, and says what is lacking if a scheme or a trace does not fit. */
public final class Sizing {
  // Where the user names no size, the drive is the smallest on which the block kept for collection
  // is no more than a share of the spare room. Only a tiny drive gets more than it needs.
  private static final int[] SYNTHETIC_BLOCKS = {128, 256, 512, 1024};
  private static final double SYNTHETIC_RESERVE = 0.04;
  private static final int MOST_BLOCKS_WHEN_TINY = 64;
  private static final double TINY_RESERVE = 0.25;

  private final Shape shape;
  private final Capacity capacity;
  private final List<Scheme> schemes;

  private Sizing(Shape shape, Capacity capacity, List<Scheme> schemes) {
    this.shape = shape;
    this.capacity = capacity;
    this.schemes = schemes;
  }

  public static DriveSize choose(
      Shape shape, Capacity capacity, Workload workload, List<Scheme> schemes) {
    return new Sizing(shape, capacity, schemes).choose(workload);
  }

  private DriveSize choose(Workload workload) {
    long needed = workload instanceof Replay replay ? replay.pagesNeeded() : 1;
    int blocks;
    if (shape.blocks().isPresent()) {
      blocks = shape.blocks().getAsInt();
    } else if (capacity.logicalPages().isPresent()) {
      blocks = blocksFor(capacity.logicalPages().getAsInt(), "lower --logical-pages");
    } else if (workload instanceof Replay) {
      blocks = blocksFor(needed, "use --addresses compact, a lower --op or less of the trace");
    } else {
      blocks = firstRoomy(SYNTHETIC_BLOCKS, SYNTHETIC_RESERVE);
    }
    DriveSize size = DriveSize.of(shape, blocks, capacity);
    if (size.logicalPages() < needed) {
      throw new IllegalArgumentException(
          "the workload needs "
              + needed
              + " logical pages, but the drive has "
              + size.logicalPages()
              + ": raise or leave out "
              + (capacity.logicalPages().isPresent() ? "--logical-pages" : "--blocks"));
    }
    for (Scheme scheme : schemes) {
      if (!size.fits(scheme)) {
        throw misfit(scheme, size, workload instanceof Replay);
      }
    }
    return size;
  }

  /** Returns the first number of blocks that keeps the reserve within a share, or else the last. */
  private int firstRoomy(int[] choices, double share) {
    return Arrays.stream(choices)
        .filter(blocks -> blocks > shape.faults().badBlocks())
        .filter(
            blocks ->
                schemes.stream()
                    .allMatch(
                        scheme ->
                            DriveSize.of(shape, blocks, capacity).reserveShare(scheme) <= share))
        .findFirst()
        .orElse(choices[choices.length - 1]);
  }

  private int blocksFor(long logicalPages, String remedy) {
    BigDecimal rawPages = capacity.rawPerLogical().multiply(BigDecimal.valueOf(logicalPages));
    if (rawPages.compareTo(BigDecimal.valueOf(Geometry.MAX_PAGES)) > 0) {
      throw new IllegalArgumentException(
          logicalPages
              + " logical pages need a chip past the limit of "
              + Geometry.MAX_PAGES
              + " pages: "
              + remedy);
    }
    int least =
        rawPages
            .divide(BigDecimal.valueOf(shape.pagesPerBlock()), 0, RoundingMode.CEILING)
            .intValueExact();
    int[] choices = IntStream.rangeClosed(least, Math.max(least, MOST_BLOCKS_WHEN_TINY)).toArray();
    return firstRoomy(choices, TINY_RESERVE);
  }

  private IllegalArgumentException misfit(Scheme scheme, DriveSize size, boolean forTrace) {
    Geometry geometry = size.geometry();
    int most = Drive.maxLogicalPages(size.chip(), scheme);
    String remedy;
    if (most == 0) {
      remedy = "raise --blocks";
    } else if (capacity.logicalPages().isPresent()) {
      // A little more than in proportion, for the drive's own records.
      long blocks =
          2L
              + shape.faults().badBlocks()
              + (long) Math.ceil((size.goodBlocks() - 1.0) * size.logicalPages() / most);
      remedy = "use --blocks " + blocks + " or more";
    } else {

      remedy =
          "use --op "
              + Capacity.opFor(most, geometry)
              + " or more"
              + (forTrace && shape.blocks().isPresent() ? ", and leave out --blocks" : "");
    }
    return new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "%s does not fit: %d blocks hold %d of its pages, not the %d asked for; %s",
            scheme.name(),
            geometry.blocks(),
            most,
            size.logicalPages(),
            remedy));
  }
}

package dev.womsim.tools.setup;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.Capacity;
import dev.womsim.tools.chip.Shape;
import dev.womsim.tools.workload.Replay;
import dev.womsim.tools.workload.Workload;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses the size of the drive, and says what is lacking if a scheme or a trace does not fit.
 *
 * <p>A tiny trace gets more blocks than it needs, up to 64, until the block kept for garbage
 * collection is at most 25% of the spare room.
 */
public final class Sizing {
  // Where the user names no size, the drive is the smallest on which the block kept for collection
  // is no more than a share of the spare room. Only a tiny drive gets more than it needs.
  private static final int[] SYNTHETIC_BLOCKS = {128, 256, 512, 1024};
  private static final double SYNTHETIC_RESERVE = 0.04;
  private static final int MOST_BLOCKS_WHEN_TINY = 64;
  private static final double TINY_RESERVE = 0.25;
  private static final int LEAST_PAGES_A_BLOCK = 4;

  private final Shape shape;
  private final Capacity capacity;
  private final BigDecimal fill;
  private final DriveConfig config;
  private final List<Scheme> schemes;

  public Sizing(
      Shape shape, Capacity capacity, BigDecimal fill, DriveConfig config, List<Scheme> schemes) {
    this.shape = shape;
    this.capacity = capacity;
    this.fill = fill;
    this.config = config;
    this.schemes = schemes;
  }

  /** Names one spare size that all the schemes can use, if the chip's is too small for that. */
  public static void requireRoomForParity(Profile chip, List<Scheme> schemes) {
    int own = chip.geometry().spareSize();
    int least = chip.ecc().isNone() ? own : Drive.leastSpareSize(chip, schemes);
    if (least > own) {
      throw new IllegalArgumentException(
          chip.ecc()
              + " does not fit into a spare area of "
              + own
              + " bytes under "
              + schemes.stream()
                  .filter(scheme -> Controls.obstacleOn(chip, scheme).isPresent())
                  .map(Scheme::name)
                  .collect(Collectors.joining(", "))
              + ": use `spare-size` "
              + least
              + " or more");
    }
  }

  /**
   * A trace that does not fit may only be read in the wrong units, so a refusal names any doubt.
   */
  public DriveSize choose(Workload workload) {
    try {
      DriveSize size = fit(workload);
      return new DriveSize(size.chip(), size.logicalPages(), fill, closerFit(workload, size));
    } catch (IllegalArgumentException e) {
      if (workload instanceof Replay replay && !replay.summary().doubts().isEmpty()) {
        throw new IllegalArgumentException(
            e.getMessage() + "; but first check " + replay.summary().doubts().get(0), e);
      }
      throw e;
    }
  }

  /**
   * Returns the options of a drive with smaller blocks, or with no more pages than a trace needs.
   * It has been tried, and the options replace all that the user gave and that would stand in its
   * way.
   */
  private Optional<String> closerFit(Workload workload, DriveSize size) {
    int written =
        workload instanceof Replay ? workload.reach(size.filledPages()) : size.filledPages();
    int pagesPerBlock =
        Math.min(
            shape.pagesPerBlock(),
            Math.max(LEAST_PAGES_A_BLOCK, Integer.highestOneBit(written / MOST_BLOCKS_WHEN_TINY)));
    OptionalInt logicalPages =
        capacity.logicalPages().isPresent() && workload instanceof Replay
            ? OptionalInt.of((int) pagesNeeded(workload))
            : capacity.logicalPages();
    double shrunk = (double) logicalPages.orElse(size.logicalPages()) / size.logicalPages();
    OptionalInt blocks =
        shape.blocks().isEmpty() || (workload instanceof Replay && logicalPages.isEmpty())
            ? OptionalInt.empty()
            : OptionalInt.of((int) Math.ceil(shrunk * size.geometry().pages() / pagesPerBlock));
    DriveSize closer;
    try {
      Shape other =
          new Shape(
              shape.base(),
              shape.faults(),
              blocks,
              pagesPerBlock,
              shape.pageSize(),
              shape.spareSize());
      closer =
          new Sizing(other, new Capacity(capacity.op(), logicalPages), fill, config, schemes)
              .fit(workload);
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
    if (pagesPerBlock == shape.pagesPerBlock() && closer.logicalPages() >= size.logicalPages()) {
      return Optional.empty();
    }
    return Optional.of(
        ((shape.blocks().isPresent() ? "`blocks` " + closer.geometry().blocks() : "")
                + (pagesPerBlock < shape.pagesPerBlock()
                    ? " `pages-per-block` " + pagesPerBlock
                    : "")
                + (logicalPages.equals(capacity.logicalPages())
                    ? ""
                    : " `logical-pages` " + closer.logicalPages()))
            .strip());
  }

  private long pagesNeeded(Workload workload) {
    long written = workload instanceof Replay replay ? replay.pagesNeeded() : 0;
    return Math.max(
        1,
        BigDecimal.valueOf(written)
            .divide(fill, 0, RoundingMode.CEILING)
            .min(BigDecimal.valueOf(Long.MAX_VALUE))
            .longValue());
  }

  private DriveSize fit(Workload workload) {
    long needed = pagesNeeded(workload);
    int blocks;
    if (shape.blocks().isPresent()) {
      blocks = shape.blocks().getAsInt();
    } else if (capacity.logicalPages().isPresent()) {
      blocks = blocksFor(capacity.logicalPages().getAsInt(), "lower `logical-pages`");
    } else if (workload instanceof Replay) {
      blocks = blocksFor(needed, "use `addresses` compact, a lower `op` or less of the trace");
    } else {
      blocks = firstRoomy(SYNTHETIC_BLOCKS, SYNTHETIC_RESERVE);
    }
    DriveSize size = sizeOf(blocks);
    if (size.logicalPages() < needed) {
      throw new IllegalArgumentException(
          "the workload needs "
              + needed
              + " logical pages"
              + (needed > 1 && fill.compareTo(BigDecimal.ONE) < 0 ? " at this `fill`" : "")
              + ", but the drive has "
              + size.logicalPages()
              + ": raise or leave out "
              + (capacity.logicalPages().isEmpty()
                  ? "`blocks`"
                  : shape.blocks().isEmpty() ? "`logical-pages`" : "`logical-pages` and `blocks`"));
    }
    // The remedy for the scheme that needs the most room serves the others too.
    Optional<Scheme> largest =
        schemes.stream()
            .filter(scheme -> !size.fits(scheme, DriveConfig.DEFAULT))
            .min(Comparator.comparingInt(scheme -> Drive.maxLogicalPages(size.chip(), scheme)));
    if (largest.isPresent()) {
      throw misfit(largest.get(), size, workload instanceof Replay);
    }
    if (!fitsAll(blocks)) {
      throw tooFewSpareBlocks(blocks);
    }
    return size;
  }

  private DriveSize sizeOf(int blocks) {
    Profile chip = shape.with(blocks);
    return new DriveSize(chip, capacity.pagesOn(chip.geometry()), fill);
  }

  private boolean fitsAll(int blocks) {
    return schemes.stream().allMatch(scheme -> sizeOf(blocks).fits(scheme, config));
  }

  /**
   * Returns the first number of blocks that keeps the reserve within a share, or else the last. The
   * fill, the streams and the reserve have no say, so that runs which differ in those get equal
   * drives.
   */
  private int firstRoomy(int[] choices, double share) {
    return Arrays.stream(choices)
        .filter(blocks -> blocks > shape.faults().badBlocks())
        .filter(blocks -> isRoomy(sizeOf(blocks), share))
        .findFirst()
        .orElse(choices[choices.length - 1]);
  }

  private boolean isRoomy(DriveSize size, double share) {
    DriveSize full = new DriveSize(size.chip(), size.logicalPages(), BigDecimal.ONE);
    return schemes.stream()
        .allMatch(scheme -> full.reserveShare(scheme, DriveConfig.DEFAULT) <= share);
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

  private IllegalArgumentException tooFewSpareBlocks(int blocks) {
    // A packed page has up to 32 numbers for slots.
    int most =
        (int) Math.min(Geometry.MAX_BLOCKS, Geometry.MAX_PAGES / 32L / shape.pagesPerBlock());
    int tooFew = blocks;
    int enough = most;
    while (enough - tooFew > 1) {
      int middle = tooFew + (enough - tooFew) / 2;
      if (fitsAll(middle)) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "%d blocks have too few spare ones to keep %d open for `placement` %s and %d erased: use %s",
            blocks,
            config.streams(),
            config.placement(),
            config.reserve(),
            enough > blocks && enough < most
                ? "`blocks` " + enough + " or more"
                : "fewer streams, a smaller `reserve` or a smaller capacity"));
  }

  private IllegalArgumentException misfit(Scheme scheme, DriveSize size, boolean forTrace) {
    Geometry geometry = size.geometry();
    int most = Drive.maxLogicalPages(size.chip(), scheme, config);
    String remedy;
    if (most == 0) {
      remedy = "raise `blocks`";
    } else if (capacity.logicalPages().isPresent()) {
      int setAside = config.streams() - 1 + config.reserve() - 1;
      // A little more than in proportion, for the drive's own records.
      long blocks =
          2L
              + shape.faults().badBlocks()
              + setAside
              + (long) Math.ceil((size.goodBlocks() - 1.0 - setAside) * size.logicalPages() / most);
      remedy = "use `blocks` " + blocks + " or more";
    } else {
      remedy =
          "use `op` "
              + Capacity.opFor(most, geometry)
              + " or more"
              + (forTrace && shape.blocks().isPresent() ? ", and leave out `blocks`" : "");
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

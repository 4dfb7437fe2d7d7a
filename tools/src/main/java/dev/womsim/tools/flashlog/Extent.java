package dev.womsim.tools.flashlog;

import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.image.LinearChip;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a first pass finds of a log, so that one which does not suit the chip changes nothing. */
final class Extent {
  /** Some hours of work. */
  private static final long MOST_PAGES = 10_000_000_000L;

  private final FlashLog log;
  private final LinearChip chip;
  private final LogFormat format;
  private final long blockSize;
  private long operations;
  private long pages;
  private long withoutData;
  private @Nullable Operation farthest;
  private double end;

  Extent(FlashLog log, LinearChip chip) throws IOException {
    this.log = log;
    this.chip = chip;
    this.format = log.read(this::count);
    if (operations == 0) {
      throw new IllegalArgumentException(
          log.file() + ": it has no read, program or erase; " + format.remedyIfEmpty());
    }
    this.blockSize = format.blockSize().orElse(chip.blockBytes());
    log.read(this::place);
    requireFit();
  }

  LogFormat format() {
    return format;
  }

  /** Returns the programs that come without their bytes. */
  long withoutData() {
    return withoutData;
  }

  long addressOf(Operation operation) {
    return Math.max(0, operation.block()) * blockSize + operation.offset();
  }

  long sizeOf(Operation operation) {
    return operation.size() == Operation.ONE_BLOCK ? blockSize : operation.size();
  }

  private void count(Operation operation) {
    operations++;
    withoutData +=
        operation.kind() == Operation.Kind.PROGRAM
                && operation.data() == null
                && operation.size() > 0
            ? 1
            : 0;
    pages +=
        1
            + Math.min(
                    chip.size(),
                    operation.size() == Operation.ONE_BLOCK ? chip.blockBytes() : operation.size())
                / chip.pageBytes();
    if (pages > MOST_PAGES) {
      throw refusal(
          operation,
          "the log passes the limit of "
              + MOST_PAGES
              + " pages read, programmed or erased; give a part of it");
    }
  }

  private void place(Operation operation) {
    if (operation.block() != Operation.NO_BLOCK && operation.offset() >= blockSize) {
      throw refusal(
          operation,
          "the offset lies past a block of "
              + blockSize
              + " bytes; mend the line, or create an image with the firmware's blocks");
    }
    double reach =
        (double) Math.max(0, operation.block()) * blockSize
            + operation.offset()
            + sizeOf(operation);
    if (reach > end) {
      end = reach;
      farthest = operation;
    }
    if (operation.kind() == Operation.Kind.ERASE
        && blockSize % chip.blockBytes() == 0
        && reach <= chip.size()
        && !chip.isWholeBlocks(addressOf(operation), sizeOf(operation))) {
      throw refusal(
          operation,
          "an erase must be of whole blocks, which have "
              + chip.blockBytes()
              + " bytes on this chip; mend the line, or create an image with the firmware's blocks");
    }
  }

  private void requireFit() {
    long blocks = (long) Math.ceil(end / blockSize);
    if (blockSize % chip.blockBytes() != 0) {
      throw new IllegalArgumentException(
          log.file()
              + ": its blocks have "
              + blockSize
              + " bytes, and the chip's "
              + chip.blockBytes()
              + "; "
              + imageFor(blocks));
    }
    if (farthest != null && end > chip.size()) {
      long needed = (long) Math.ceil(end / chip.blockBytes());
      Geometry own = chip.chip().geometry();
      boolean possible =
          needed <= Math.min(Geometry.MAX_BLOCKS, Geometry.MAX_PAGES / own.pagesPerBlock());
      throw refusal(
          farthest,
          "it reaches past the chip's "
              + own.blocks()
              + " blocks; count addresses from the chip's start"
              + (possible ? ", or create the image with --blocks " + needed : ""));
    }
  }

  private String imageFor(long blocks) {
    int own = chip.chip().geometry().pageSize();
    long pageSize =
        blockSize % own == 0
            ? own
            : Math.min(Long.lowestOneBit(blockSize), Integer.highestOneBit(own));
    return "create the image with --page-size "
        + pageSize
        + " --pages-per-block "
        + blockSize / pageSize
        + " --blocks "
        + Math.max(blocks, chip.chip().geometry().blocks())
        + (chip.pageBytes() == own ? "" : ", and leave out --spare");
  }

  private IllegalArgumentException refusal(Operation operation, String causeAndRemedy) {
    return new IllegalArgumentException(log.placeOf(operation) + ": " + causeAndRemedy);
  }
}

package dev.womsim.tools.flashlog;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.tools.image.LinearChip;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Applies a log to a chip, which enforces its rules and does the counting.
 *
 * <p>A range is one operation of the chip for each page in it. A program without data gets stand-in
 * bytes. So a new image stops counting cell wear, and a used one gets a warning that its counts are
 * now too high.
 */
public final class LogReplay {
  private final FlashLog log;
  private final LinearChip flash;
  private final Extent extent;
  private final byte[] scratch;
  private final byte[] standIn;
  private final List<String> warnings = new ArrayList<>();

  /** The bytes that programs without data have covered since their erase, by block and page. */
  private final Map<Integer, Map<Long, BitSet>> covered = new HashMap<>();

  private boolean overlaps;
  private long reads;
  private long programs;
  private long bytesProgrammed;

  private LogReplay(FlashLog log, LinearChip flash) throws IOException {
    this.log = log;
    this.flash = flash;
    this.extent = new Extent(log, flash);
    this.scratch = new byte[flash.pageBytes()];
    this.standIn = new byte[flash.pageBytes()];
    // Zeros go over any data. But some chips let zeros pass their rule, where data would not.
    Arrays.fill(
        standIn, (byte) (flash.chip().profile().rules().restrictions().unitZeroing() ? 1 : 0));
  }

  /**
   * Checks the whole log, and then applies it.
   *
   * @throws FlashException with the line, if the chip refuses or fails; the lines before it stay
   *     done
   */
  public static Replayed of(FlashLog log, LinearChip flash) throws IOException {
    return new LogReplay(log, flash).run();
  }

  private Replayed run() throws IOException {
    Chip chip = flash.chip();
    Counts before = chip.counts();
    long[] erasesBefore =
        IntStream.range(0, chip.geometry().blocks()).mapToLong(chip::blockWear).toArray();
    if (extent.withoutData() > 0 && chip.cellWear().isCounting()) {
      if (before.cellsProgrammed() == 0
          || (before.programs() <= chip.profile().faults().badBlocks() && before.erases() == 0)) {
        // There is nothing to lose, and the image would otherwise show the wear of the stand-in.
        chip.cellWear().stop();
      } else {
        warnings.add(
            "the image's cell wear now includes stand-ins for the missing data, and is too high");
      }
    }
    log.read(this::apply);
    long[] erases =
        IntStream.range(0, erasesBefore.length)
            .mapToLong(block -> chip.blockWear(block) - erasesBefore[block])
            .toArray();
    List<String> all =
        Stream.of(log.warnings(), extent.format().warnings(), warnings)
            .flatMap(List::stream)
            .map(warning -> log.file() + ": " + warning)
            .toList();
    return new Replayed(
        log.file(),
        extent.format().name(),
        reads,
        programs,
        bytesProgrammed,
        extent.withoutData(),
        chip.counts().since(before),
        erasesBefore,
        erases,
        all);
  }

  private void apply(Operation operation) {
    long address = extent.addressOf(operation);
    long size = extent.sizeOf(operation);
    try {
      switch (operation.kind()) {
        case READ -> read(address, size);
        case PROGRAM -> program(operation, address, size);
        case ERASE -> erase(address, size);
      }
    } catch (FlashException e) {
      throw new FlashException(log.placeOf(operation), e);
    }
  }

  private void read(long address, long size) {
    for (long at = address; at < address + size; at += flash.inPage(at, address + size - at)) {
      flash.read(at, scratch, flash.inPage(at, address + size - at));
    }
    reads++;
  }

  private void program(Operation operation, long address, long size) {
    byte[] data = operation.data();
    if (data != null) {
      flash.program(address, data, data.length);
    } else {
      for (long at = address; at < address + size; at += flash.inPage(at, address + size - at)) {
        int piece = flash.inPage(at, address + size - at);
        flash.program(at, standIn, piece);
        cover(operation, at, piece);
      }
    }
    programs++;
    bytesProgrammed += size;
  }

  private void erase(long address, long size) {
    flash.erase(address, size);
    IntStream.range(flash.blockOf(address), flash.blockOf(address + size)).forEach(covered::remove);
  }

  /** The chip cannot judge a second program of the same bytes without their values. */
  private void cover(Operation operation, long address, int length) {
    if (overlaps) {
      return;
    }
    int column = (int) (address % flash.pageBytes());
    BitSet bytes =
        covered
            .computeIfAbsent(flash.blockOf(address), block -> new HashMap<>())
            .computeIfAbsent(address - column, page -> new BitSet());
    overlaps = !bytes.get(column, column + length).isEmpty();
    bytes.set(column, column + length);
    if (overlaps) {
      covered.clear();
      warnings.add(
          "line "
              + operation.line()
              + " is the first to program bytes again without an erase; only the data could tell whether the chip would take that");
    }
  }
}

package dev.womsim.tools.report.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.registers.store.RegisterStore;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The report of {@code store check}.
 *
 * @param failure why the store cannot be read, if it cannot
 */
public record StoreCheckReport(
    int values,
    int correctedCells,
    int badBlocks,
    boolean hasSpareBlock,
    @Override Optional<String> failure)
    implements Report {
  /** Reads the store that has all of a chip, and changes nothing. */
  public static StoreCheckReport of(Chip chip) {
    int blocks = chip.geometry().blocks();
    int bad = (int) IntStream.range(0, blocks).filter(chip::isBad).count();
    try {
      RegisterStore store = RegisterStore.openReadOnly(chip, 0, blocks);
      return new StoreCheckReport(
          store.list().size(),
          store.correctedCells(),
          bad,
          store.hasSpareBlock(),
          Optional.empty());
    } catch (FlashException e) {
      return new StoreCheckReport(0, 0, bad, false, Optional.of(String.valueOf(e.getMessage())));
    }
  }

  @Override
  public List<String> lines() {
    return List.of(
        failure.isPresent()
            ? "No store can be read."
            : "The store can be read: "
                + Text.count(values, "value")
                + ", "
                + Text.count(correctedCells, "corrected cell")
                + ", "
                + Text.count(badBlocks, "bad block")
                + ".");
  }

  @Override
  public ObjectNode json() {
    return Report.object()
        .put("ok", failure.isEmpty())
        .put("problem", failure.orElse(null))
        .put("values", values)
        .put("correctedCells", correctedCells)
        .put("badBlocks", badBlocks)
        .put("hasSpareBlock", hasSpareBlock);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (correctedCells > 0) {
      warnings.add(
          "flipped cells were corrected on reading: the next change moves the store to a fresh block");
    }
    if (failure.isEmpty() && !hasSpareBlock) {
      warnings.add(
          "no good block is left to move to, so the store is read-only once this one is full: copy its values");
    }
    return warnings;
  }
}

package dev.womsim.tools.report.image;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.fault.Age;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.report.ChipDescription;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import dev.womsim.tools.setup.DriveSize;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The report of {@code image info}.
 *
 * @param warnings why the drive's label cannot be read, if it cannot
 */
public record ImageInfoReport(
    int formatVersion,
    Profile chip,
    Counts counts,
    int usedBlocks,
    int badBlocks,
    double addedDays,
    long addedCycles,
    Optional<DriveLabel> drive,
    List<String> warnings)
    implements Report {

  public static ImageInfoReport of(Chip chip) {
    // Before the search for a drive adds its own reads.
    Counts counts = chip.counts();
    Optional<DriveLabel> drive = Optional.empty();
    List<String> warnings = List.of();
    try {
      drive = Drive.labelOf(chip);
    } catch (FlashException e) {
      warnings = List.of(String.valueOf(e.getMessage()));
    }
    return new ImageInfoReport(
        chip.formatVersion(),
        chip.profile(),
        counts,
        blocks(chip, block -> !chip.isBlank(block) && !chip.isBad(block)),
        blocks(chip, chip::isBad),
        chip.age().map(Age::days).orElse(0.0),
        chip.age().map(Age::cycles).orElse(0L),
        drive,
        warnings);
  }

  @Override
  public List<String> lines() {
    Table table = new Table("ll");
    table.add("format", String.valueOf(formatVersion));
    table.add("chip", ChipDescription.shape(chip));
    table.add("rules", ChipDescription.rules(chip.rules()));
    ChipDescription.timings(chip.timings()).ifPresent(timings -> table.add("timings", timings));
    List<String> faults = ChipDescription.faults(chip.faults());
    if (!faults.isEmpty()) {
      table.add("faults", String.join(", ", faults) + ", seed " + chip.faults().seed());
    }
    if (!ChipDescription.errors(chip).isEmpty()) {
      table.add("errors", String.join(", ", ChipDescription.errors(chip)));
    }
    if (addedDays > 0 || addedCycles > 0) {
      table.add("aged by", Text.brief(addedDays) + " days, " + Text.count(addedCycles, "cycle"));
    }
    table.add(
        "blocks",
        Text.count(chip.geometry().blocks() - usedBlocks - badBlocks)
            + " erased, "
            + Text.count(usedBlocks)
            + " in use, "
            + Text.count(badBlocks)
            + " bad");
    table.add(
        "done",
        String.join(
                ", ",
                Text.count(counts.reads(), "read"),
                Text.count(counts.programs(), "program"),
                Text.count(counts.erases(), "erase"),
                Text.count(counts.cellsProgrammed(), "cell"))
            + " programmed");
    chip.timings().busySeconds(counts).ifPresent(busy -> table.add("busy", Text.seconds(busy)));
    table.add("drive", drive.map(this::describe).orElse(warnings.isEmpty() ? "none" : "damaged"));
    return table.lines();
  }

  @Override
  public ObjectNode json() {
    ObjectNode json =
        ChipDescription.put(chip, Report.object().put("formatVersion", formatVersion))
            .put("usedBlocks", usedBlocks)
            .put("badBlocks", badBlocks)
            .put("addedDays", addedDays)
            .put("addedCycles", addedCycles)
            .put("pageReads", counts.reads())
            .put("pagePrograms", counts.programs())
            .put("erases", counts.erases())
            .put("cellsProgrammed", counts.cellsProgrammed())
            .put("busySeconds", Json.boxed(chip.timings().busySeconds(counts)));
    return json.set(
        "drive", drive.map(label -> Json.label(label).put("op", op(label))).orElse(null));
  }

  private String describe(DriveLabel label) {
    return label.scheme()
        + ", "
        + Text.count(label.logicalPages(), "logical page")
        + " ("
        + Text.bytes((long) label.logicalPages() * chip.geometry().pageSize())
        + "), over-provisioning "
        + Text.brief(op(label));
  }

  private double op(DriveLabel label) {
    return new DriveSize(chip, label.logicalPages(), BigDecimal.ONE).op();
  }

  private static int blocks(Chip chip, IntPredicate test) {
    return (int) IntStream.range(0, chip.geometry().blocks()).filter(test).count();
  }
}

package dev.womsim.tools.report.fs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.DriveLabel;
import dev.womsim.device.nand.Chip;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/**
 * The report of {@code fs df} and {@code fs format}.
 *
 * @param mounts nothing if their register is damaged
 */
public record FsSpaceReport(
    DriveLabel drive,
    long total,
    long used,
    long free,
    Optional<Long> mounts,
    List<String> warnings)
    implements Report {

  public static FsSpaceReport of(Chip chip, FileSystem system) throws IOException {
    FileStore store = Files.getFileStore(system.getPath("/"));
    Optional<Long> mounts = Optional.empty();
    List<String> warnings = List.of();
    try {
      mounts = Optional.of((Long) store.getAttribute("womsim:mounts"));
    } catch (IOException e) {
      warnings = List.of(String.valueOf(e.getMessage()));
    }
    long total = store.getTotalSpace();
    return new FsSpaceReport(
        Drive.labelOf(chip).orElseThrow(),
        total,
        total - store.getUnallocatedSpace(),
        store.getUsableSpace(),
        mounts,
        warnings);
  }

  @Override
  public List<String> lines() {
    Table table = new Table("ll");
    table.add("drive", drive.scheme() + ", " + Text.count(drive.logicalPages(), "logical page"));
    table.add("size", Text.bytes(total));
    table.add("used", Text.bytes(used));
    table.add("free", Text.bytes(free));
    table.add("kept", Text.bytes(total - used - free) + ", for metadata");
    table.add("mounts", mounts.map(Text::count).orElse(Text.ABSENT));
    return table.lines();
  }

  @Override
  public ObjectNode json() {
    return Json.label(drive)
        .put("totalBytes", total)
        .put("usedBytes", used)
        .put("freeBytes", free)
        .put("mounts", mounts.orElse(null));
  }
}

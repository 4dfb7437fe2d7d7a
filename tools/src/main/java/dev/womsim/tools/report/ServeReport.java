package dev.womsim.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.device.ftl.DriveConfig;
import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Profile;
import dev.womsim.tools.chip.Datasheet;
import dev.womsim.tools.nbd.Activity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What {@code serve} did from its start to its end. */
public record ServeReport(
    Profile chip,
    Scheme scheme,
    DriveConfig settings,
    boolean cellWear,
    Activity done,
    Optional<String> failure)
    implements Report {
  /** Returns the line that is shown while the server runs. */
  public static String brief(Activity so) {
    return String.join(
        ", ",
        Text.bytes(so.bytesWritten()) + " written",
        Text.bytes(so.bytesRead()) + " read",
        Text.count(so.chip().programs(), "program"),
        Text.count(so.chip().erases(), "erase"),
        Text.count(so.errors(), "error"));
  }

  @Override
  public List<String> lines() {
    DriveCounts drive = done.drive();
    Table table = new Table("ll");
    table.add("chip", ChipDescription.shape(chip));
    table.add("scheme", scheme.name());
    table.add("drive", DriveDescription.policies(settings));
    addRequests(done, table);
    table.add(
        "host page writes",
        Text.count(drive.hostWrites()) + ", " + Text.count(drive.inPlaceWrites()) + " in place");
    table.add("GC copies", Text.count(drive.gcCopies()));
    table.add("page programs", Text.count(done.chip().programs()));
    writeAmplification().ifPresent(ratio -> table.add("write ampl.", Text.decimal(ratio, 2)));
    addWear(chip, done, table);
    List<String> lines = new ArrayList<>(table.lines());
    lines.addAll(List.of("", "Assumptions"));
    assumptions().forEach(assumption -> lines.addAll(Text.wrap("- ", assumption)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    DriveCounts drive = done.drive();
    ObjectNode json = Report.object();
    ObjectNode config = json.putObject("config");
    ChipDescription.put(chip, config);
    config
        .put("cellWear", cellWear)
        .put("collector", settings.collector())
        .put("wearLevelling", Text.lowerCase(settings.levelling()));
    DriveDescription.putPlacement(settings, config);
    putRequests(done, json.put("scheme", scheme.name()))
        .put("hostWrites", drive.hostWrites())
        .put("inPlaceWrites", drive.inPlaceWrites())
        .put("secondWrites", drive.secondWrites())
        .put("gcCopies", drive.gcCopies())
        .put("pageReads", done.chip().reads())
        .put("pagePrograms", done.chip().programs())
        .put("erases", done.chip().erases())
        .put("writeAmplification", Json.boxed(writeAmplification()))
        .put("cellsProgrammed", done.chip().cellsProgrammed())
        .put("busySeconds", Json.boxed(chip.timings().busySeconds(done.chip())));
    assumptions().forEach(json.putArray("assumptions")::add);
    return json;
  }

  static void addRequests(Activity done, Table table) {
    table.add("connections", Text.count(done.connections()));
    table.add(
        "requests",
        String.join(
            ", ",
            Text.count(done.reads(), "read"),
            Text.count(done.writes(), "write"),
            Text.count(done.trims(), "trim"),
            Text.count(done.zeroings()) + " to write zeroes",
            Text.count(done.flushes()) + " to flush",
            Text.count(done.errors(), "error")));
    table.add(
        "bytes",
        Text.bytes(done.bytesWritten()) + " written, " + Text.bytes(done.bytesRead()) + " read");
  }

  static void addWear(Profile chip, Activity done, Table table) {
    table.add("erases", Text.count(done.chip().erases()));
    table.add("cells programmed", Text.count(done.chip().cellsProgrammed()));
    chip.timings()
        .busySeconds(done.chip())
        .ifPresent(busy -> table.add("busy time", Text.seconds(busy)));
  }

  static ObjectNode putRequests(Activity done, ObjectNode json) {
    return json.put("connections", done.connections())
        .put("reads", done.reads())
        .put("writes", done.writes())
        .put("trims", done.trims())
        .put("writeZeroes", done.zeroings())
        .put("flushes", done.flushes())
        .put("errors", done.errors())
        .put("bytesRead", done.bytesRead())
        .put("bytesWritten", done.bytesWritten());
  }

  private OptionalDouble writeAmplification() {
    long writes = done.drive().hostWrites();
    return writes == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((double) done.chip().programs() / writes);
  }

  private List<String> assumptions() {
    List<String> assumptions =
        new ArrayList<>(
            new DatasheetViolations(Datasheet.standingFor(chip), chip.rules())
                .sentences(
                    List.of(
                        new DatasheetViolations.Use(
                            scheme, done.drive(), done.reprogrammedBytes(), 0))));
    if (!scheme.survivesTornProgram()) {
      assumptions.add(DatasheetViolations.NEEDS_PROTECTION.replace("%s", scheme.name()));
    }
    assumptions.add(
        "These figures have no warm-up, so they are not those of a steady state. To compare schemes, use --record and 'womsim run'.");
    return assumptions;
  }
}

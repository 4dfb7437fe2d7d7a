package dev.womsim.tools.report.image;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.womsim.tools.chip.Life;
import dev.womsim.tools.flashlog.Replayed;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.ChipDescription;
import dev.womsim.tools.report.Illustrated;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.Table;
import dev.womsim.tools.report.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The report of {@code image replay}: what the log did, and then the image's wear.
 *
 * @param runsADay how often the firmware does all that the log has, if a rate was given
 */
public record ImageReplayReport(Replayed log, ImageWearReport wear, OptionalDouble runsADay)
    implements Illustrated {
  private static final double DAYS_A_YEAR = 365.25;

  @Override
  public List<String> lines() {
    Table table = new Table("ll");
    table.add("log", Text.oneLine(log.log().toString()) + " (" + log.format() + ")");
    table.add("reads", Text.count(log.reads()));
    table.add(
        "programs",
        Text.count(log.programs())
            + ", of "
            + Text.count(log.bytesProgrammed(), "byte")
            + " in "
            + Text.count(log.done().programs(), "page program"));
    table.add(
        "erases",
        Text.count(log.done().erases())
            + ", at most "
            + Text.count(mostErases())
            + " of one block");
    wear.profile()
        .timings()
        .busySeconds(log.done())
        .ifPresent(busy -> table.add("busy time", Text.seconds(busy)));
    table.add("lifetime", lifetime());
    Map<String, String> facts = wear.facts();
    facts.remove("erases");
    if (!hasData()) {
      facts.put(
          "cell wear",
          "unknown: the log has no data for " + Text.count(log.withoutData(), "program"));
    }
    facts.forEach(table::add);
    List<String> lines = new ArrayList<>(table.lines());
    lines.add("");
    lines.addAll(wear.histogram());
    lines.addAll(List.of("", "Assumptions"));
    assumptions().forEach(assumption -> lines.addAll(Text.wrap("- ", assumption)));
    return lines;
  }

  @Override
  public ObjectNode json() {
    ObjectNode json =
        Report.object()
            .put("format", log.format())
            .put("reads", log.reads())
            .put("programs", log.programs())
            .put("bytesProgrammed", log.bytesProgrammed());
    json.setAll(wear.json());
    if (!hasData()) {
      json.putNull("cellWear");
    }
    json.put("erases", log.done().erases())
        .put("mostErases", mostErases())
        .put("imageErases", wear.blocks().getSum())
        .put("pageReads", log.done().reads())
        .put("pagePrograms", log.done().programs())
        .put("programsWithoutData", log.withoutData())
        .put("cellsProgrammed", hasData() ? Long.valueOf(log.done().cellsProgrammed()) : null)
        .put("busySeconds", Json.boxed(wear.profile().timings().busySeconds(log.done())))
        .put("lifetimeRuns", Json.boxed(runs()))
        .put("lifetimeDays", Json.boxed(days()))
        .put(
            "lifetimeYears",
            days().isPresent() ? Double.valueOf(days().getAsDouble() / DAYS_A_YEAR) : null);
    assumptions().forEach(json.putArray("assumptions")::add);
    return json;
  }

  @Override
  public List<String> warnings() {
    return log.warnings();
  }

  @Override
  public Page page() {
    return wear.page()
        .heading("The log")
        .paragraph("Lifetime: " + lifetime() + ".")
        .list(Stream.concat(assumptions().stream(), warnings().stream()).toList());
  }

  @Override
  public Iterable<ObjectNode> rows() {
    return wear.rows();
  }

  private boolean hasData() {
    return log.withoutData() == 0;
  }

  private long mostErases() {
    return Arrays.stream(log.erases()).max().orElseThrow();
  }

  private OptionalDouble runs() {
    OptionalDouble life = Life.erasesLeft(wear.profile());
    return life.isPresent() ? log.runsUntil(life.getAsDouble()) : life;
  }

  private OptionalDouble days() {
    return runs().stream()
        .flatMap(runs -> runsADay.stream().filter(rate -> rate > 0).map(rate -> runs / rate))
        .findAny();
  }

  private String lifetime() {
    if (runs().isEmpty()) {
      return log.done().erases() == 0
          ? "not known: the log erases nothing"
          : "no end: this chip does not wear out";
    }
    String runs =
        Text.count((long) runs().getAsDouble(), "run")
            + " of the log until the first block wears out";
    return days().isEmpty()
        ? runs + (runsADay.isEmpty() ? "; --write-rate gives the years" : "")
        : Text.brief(days().getAsDouble() / DAYS_A_YEAR)
            + " years ("
            + Text.brief(days().getAsDouble())
            + " days), or "
            + runs;
  }

  private List<String> assumptions() {
    List<String> assumptions = new ArrayList<>();
    assumptions.add(
        "The chip is "
            + ChipDescription.shape(wear.profile())
            + ". Its rules: "
            + ChipDescription.rules(wear.profile().rules())
            + ".");
    if (runs().isPresent()) {
      assumptions.add(
          "The lifetime is an estimate from the wear before this log: each run erases the same blocks, and each block lasts as rated. A short log may not show the firmware's wear levelling.");
    }
    if (!hasData()) {
      assumptions.add(
          "The log has no data, so cell wear is unknown, and so is whether a program would ask a programmed bit to read 1. The image holds stand-ins.");
    }
    if (wear.blocks().getSum() > log.done().erases()) {
      assumptions.add(
          "The wear of blocks and cells includes the image's "
              + Text.count(wear.blocks().getSum() - log.done().erases(), "earlier erase")
              + ".");
    }
    return assumptions;
  }
}

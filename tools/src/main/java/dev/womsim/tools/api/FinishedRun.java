package dev.womsim.tools.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.Chips;
import dev.womsim.tools.chart.Charts;
import dev.womsim.tools.csv.Csv;
import dev.womsim.tools.experiment.Result;
import dev.womsim.tools.file.WholeFile;
import dev.womsim.tools.report.Json;
import dev.womsim.tools.report.run.RunReport;
import dev.womsim.tools.setup.RunSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A run's report, behind the face that users see. */
record FinishedRun(RunReport report, List<SchemeResult> schemes)
    implements Results, RunReport.Source {
  static FinishedRun of(RunReport report) {
    JsonNode rows = report.json().required("results");
    List<Scheme> schemes = report.outcome().results().stream().map(Result::scheme).toList();
    return new FinishedRun(
        report,
        IntStream.range(0, schemes.size())
            .<SchemeResult>mapToObj(
                row -> new SchemeRow(rows.required(row), schemes.get(row).isControl()))
            .toList());
  }

  @Override
  public SchemeResult scheme(String name) {
    return schemes.stream()
        .filter(result -> result.name().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no scheme '"
                        + name
                        + "' ran: use one of "
                        + schemes.stream()
                            .map(SchemeResult::name)
                            .collect(Collectors.joining(", "))));
  }

  @Override
  public boolean hasCells() {
    return report.outcome().setup().hasCells();
  }

  @Override
  public String verdict() {
    return report.verdict();
  }

  @Override
  public List<String> warnings() {
    return report.warnings();
  }

  @Override
  public List<String> assumptions() {
    return report.assumptions();
  }

  @Override
  public String text() {
    return String.join("\n", report.lines()) + "\n";
  }

  @Override
  public void writeJson(Path file) throws IOException {
    write(file, out -> out.write(Json.textOf(report) + "\n"));
  }

  @Override
  public void writeCsv(Path file) throws IOException {
    write(file, out -> Csv.write(report.rows(), out));
  }

  @Override
  public void writeHtml(Path file) throws IOException {
    Charts.requireFonts("A page");
    write(file, out -> out.write(report.page().html()));
  }

  @Override
  public String toString() {
    return verdict();
  }

  private void write(Path file, WholeFile.Printing printing) throws IOException {
    for (Path input : new RunSettings(report.outcome().setup().settings()).inputs()) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw new IllegalArgumentException(
            file + " is an input of the experiment: name another file");
      }
    }
    if (Chips.isImage(file)) {
      throw new IllegalArgumentException(
          file + " is an image: name another file, or delete it first");
    }
    WholeFile.print(file, printing);
  }
}

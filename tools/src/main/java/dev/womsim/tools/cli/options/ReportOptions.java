package dev.womsim.tools.cli.options;

import dev.womsim.tools.chart.Charts;
import dev.womsim.tools.cli.console.Binary;
import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.cli.console.OutputKind;
import dev.womsim.tools.csv.Csv;
import dev.womsim.tools.file.WholeFile;
import dev.womsim.tools.page.Figure;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.report.Illustrated;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a report with figures goes: {@code --csv}, {@code --html} and {@code --figures} too. */
public final class ReportOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Mixin private final Output output = new Output();

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      order = 101,
      description =
          "Also write the results as tidy rows. With -, standard output holds nothing else.")
  private @Nullable Path csv;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      order = 102,
      description = "Also write one page with figures, which needs no network.")
  private @Nullable Path html;

  @Option(
      names = "--figures",
      paramLabel = "DIR",
      order = 103,
      description = "Save each figure of that page as SVG and PNG, in this folder.")
  private @Nullable Path figures;

  private List<Path> inputs = List.of();

  public boolean isForced() {
    return output.isForced();
  }

  /** Refuses a further file that the command writes itself, as {@link Output#claim} does. */
  public void checkOwn(String option, Path file, OutputKind kind) throws IOException {
    output.claim(option, file, kind, inputs);
  }

  public void warnNow(String warning) {
    output.warnNow(warning);
  }

  public boolean wantsFigures() {
    return html != null || figures != null;
  }

  /**
   * Refuses, before the work is done, what could not be written or drawn after it.
   *
   * @param written a file that the command writes itself, if any
   * @param figureNames those of all figures that its page can have
   */
  public void check(List<Path> inputs, @Nullable Path written, List<String> figureNames)
      throws IOException {
    this.inputs = inputs;
    List<Path> taken = new ArrayList<>(inputs);
    if (written != null) {
      taken.add(written);
    }
    if (Binary.STANDARD.equals(csv)) {
      output.giveUpStandardOutput("--csv");
    } else if (csv != null) {
      claim("--csv", csv, OutputKind.CSV, taken);
    }
    if (html != null) {
      Given.require(!html.equals(Binary.STANDARD), "--html", html, "the name of a file");
      claim("--html", html, OutputKind.HTML, taken);
    }
    if (figures != null) {
      claimFolder(figures, figureNames, taken);
    }
    output.check(taken);
    if (wantsFigures()) {
      Charts.requireFonts(html != null ? "--html" : "--figures");
    }
  }

  /** Prints a report, writes its files, and returns the exit status. */
  public int print(Illustrated report) throws IOException {
    int status = output.print(report);
    if (Binary.STANDARD.equals(csv)) {
      Csv.write(report.rows(), spec.commandLine().getOut());
    } else if (csv != null) {
      WholeFile.print(csv, out -> Csv.write(report.rows(), out));
    }
    if (wantsFigures()) {
      Page page = report.page();
      Repetition.addTo(page, spec, report.pins(), inputs);
      if (html != null) {
        WholeFile.print(html, out -> out.write(page.html()));
      }
      if (figures != null) {
        page.saveFigures(figures);
      }
    }
    return status;
  }

  private void claim(String option, Path file, OutputKind kind, List<Path> taken)
      throws IOException {
    output.claim(option, file, kind, taken);
    taken.add(file);
  }

  /** A folder that is missing is made only after the work, so a refused command leaves none. */
  private void claimFolder(Path folder, List<String> names, List<Path> taken) throws IOException {
    Given.require(!folder.equals(Binary.STANDARD), "--figures", folder, "the name of a folder");
    if (Files.isDirectory(folder)) {
      for (String name : names) {
        for (Path file : Figure.files(folder, name)) {
          claim("--figures", file, OutputKind.FIGURE, taken);
        }
      }
      return;
    }
    Path outermost = folder;
    for (Path above = folder.getParent();
        above != null && !Files.exists(above, LinkOption.NOFOLLOW_LINKS);
        above = above.getParent()) {
      outermost = above;
    }
    Path home = Objects.requireNonNull(outermost.toAbsolutePath().getParent());
    if (Files.exists(outermost, LinkOption.NOFOLLOW_LINKS)
        || !Files.isDirectory(home)
        || !Files.isWritable(home)) {
      throw new IllegalArgumentException(
          "--figures " + folder + " is no folder and cannot become one: name another");
    }
    claim("--figures", outermost, OutputKind.FIGURE, taken);
  }
}

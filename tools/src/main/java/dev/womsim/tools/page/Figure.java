package dev.womsim.tools.page;

import dev.womsim.tools.chart.Chart;
import dev.womsim.tools.chart.Charts;
import dev.womsim.tools.file.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A chart on a page.
 *
 * @param name that of its files, less their endings: letters, digits, dots, dashes and underscores
 * @param caption the words below it on the page, which may be none
 */
public record Figure(String name, Chart chart, String caption) {
  public Figure {
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]*")) {
      throw new IllegalArgumentException("'" + name + "' cannot name the files of a figure");
    }
  }

  /** Returns the SVG and the PNG file that a figure of this name is saved as. */
  public static List<Path> files(Path folder, String name) {
    return List.of(folder.resolve(name + ".svg"), folder.resolve(name + ".png"));
  }

  /** Saves the figure as SVG and PNG, and makes the folder if need be. */
  public void saveIn(Path folder) throws IOException {
    List<Path> files = files(Files.createDirectories(folder), name);
    WholeFile.print(
        files.get(0), out -> out.write(Charts.svg(chart, Charts.WIDE, "figure") + "\n"));
    WholeFile.write(files.get(1), Charts.png(chart));
  }
}

package dev.womsim.tools.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.cli.console.OutputKind;
import dev.womsim.tools.csv.Csv;
import dev.womsim.tools.curves.SweepTables;
import dev.womsim.tools.file.WholeFile;
import dev.womsim.tools.page.Figure;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.sweep.Cluster;
import dev.womsim.tools.sweep.PointKind;
import dev.womsim.tools.sweep.SavedPoints;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder of a sweep, which one sweep at a time may use. */
final class SweepFolder implements Closeable {
  /** Also marks the folder as a sweep's, whose results may be replaced. */
  private static final String LOCK = ".womsim-sweep";

  private final Path csv;
  private final Path json;
  private final Path html;
  private final Path figures;
  private final FileChannel lock;

  private SweepFolder(Path folder, List<Path> inputs, Output output) throws IOException {
    csv = folder.resolve("results.csv");
    json = folder.resolve("results.json");
    html = folder.resolve("report.html");
    figures = folder.resolve("figures");
    for (Path own : List.of(figures, SavedPoints.folderIn(folder), Cluster.folderIn(folder))) {
      if (Files.exists(own) && !Files.isDirectory(own)) {
        throw new IllegalArgumentException(
            own + " is a file: move it, or give --out another folder");
      }
      if (Files.exists(own) && !Files.exists(folder.resolve(LOCK)) && !output.isForced()) {
        throw new IllegalArgumentException(
            own + " exists, and is not a sweep's: give --out another folder, or --force to use it");
      }
    }
    output.claim("the sweep's", csv, OutputKind.CSV, inputs);
    output.claim("the sweep's", json, OutputKind.JSON, inputs);
    output.claim("the sweep's", html, OutputKind.HTML, inputs);
    for (Path file : oldFigures()) {
      output.claim("the sweep's", file, OutputKind.FIGURE, inputs);
    }
    lock =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  static SweepFolder open(Path folder, List<Path> inputs, Output output) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IllegalArgumentException("--out " + folder + " is a file: name a folder");
    }
    SweepFolder opened = new SweepFolder(Files.createDirectories(folder), inputs, output);
    if (opened.isTaken()) {
      opened.close();
      throw new IllegalArgumentException(
          folder + " is in use by another sweep: wait for it, or give --out another folder");
    }
    return opened;
  }

  List<Path> files() {
    return List.of(csv, json, html);
  }

  /**
   * Replaces the results, and returns what it wrote. No page or figure of an earlier plan stays.
   */
  List<Path> save(SweepTables tables, Optional<Page> page) throws IOException {
    WholeFile.print(csv, out -> Csv.write(tables.rows(), out));
    WholeFile.write(
        json, new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(tables.json()));
    List<Path> stale = new ArrayList<>(oldFigures());
    if (page.isPresent()) {
      WholeFile.print(html, out -> out.write(page.get().html()));
      page.get().saveFigures(Files.createDirectories(figures));
      page.get().figures().forEach(drawn -> stale.removeAll(Figure.files(figures, drawn.name())));
    } else {
      stale.add(html);
    }
    for (Path file : stale) {
      Files.deleteIfExists(file);
    }
    return page.isPresent() ? List.of(csv, json, html, figures) : List.of(csv, json);
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private List<Path> oldFigures() throws IOException {
    if (!Files.isDirectory(figures)) {
      return List.of();
    }
    Set<String> names =
        Stream.of(PointKind.values())
            .flatMap(kind -> kind.figures().stream())
            .collect(Collectors.toSet());
    try (Stream<Path> all = Files.list(figures)) {
      return all.filter(
              file ->
                  names.contains(
                      String.valueOf(file.getFileName()).replaceFirst("(-\\d+)?\\.(svg|png)$", "")))
          .toList();
    }
  }

  private boolean isTaken() {
    try {
      return lock.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Some shared file systems have no locks. Two sweeps then do work twice, and harm nothing.
      return false;
    }
  }
}

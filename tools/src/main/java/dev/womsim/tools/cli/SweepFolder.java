package dev.womsim.tools.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.womsim.tools.cli.console.Output;
import dev.womsim.tools.csv.Csv;
import dev.womsim.tools.curves.SweepTables;
import dev.womsim.tools.page.Page;
import dev.womsim.tools.sweep.Cluster;
import dev.womsim.tools.sweep.Job;
import dev.womsim.tools.sweep.Shelf;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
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

  private SweepFolder(Path folder, List<Path> inputs) throws IOException {
    csv = folder.resolve("results.csv");
    json = folder.resolve("results.json");
    html = folder.resolve("report.html");
    figures = folder.resolve("figures");
    for (Path own :
        List.of(csv, json, html, figures, Shelf.folderIn(folder), Cluster.folderIn(folder))) {
      if (Files.exists(own) && !Files.exists(folder.resolve(LOCK))) {
        throw new IllegalArgumentException(
            own + " exists, and is not a sweep's: give --out another folder");
      }
    }
    for (Path file : files()) {
      Output.requireWritable("--out", file, inputs);
    }
    lock =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  static SweepFolder open(Path folder, List<Path> inputs) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IllegalArgumentException("--out " + folder + " is a file: name a folder");
    }
    SweepFolder opened = new SweepFolder(Files.createDirectories(folder), inputs);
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
    Shelf.replace(csv, Csv.of(tables.rows()).getBytes(StandardCharsets.UTF_8));
    Shelf.replace(
        json, new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(tables.json()));
    Files.deleteIfExists(html);
    removeFigures();
    if (page.isEmpty()) {
      return List.of(csv, json);
    }
    Shelf.replace(html, page.get().html().getBytes(StandardCharsets.UTF_8));
    page.get().saveFigures(Files.createDirectories(figures));
    return List.of(csv, json, html, figures);
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private void removeFigures() throws IOException {
    if (!Files.isDirectory(figures)) {
      return;
    }
    Set<String> names =
        Stream.of(Job.values()).flatMap(job -> job.figures().stream()).collect(Collectors.toSet());
    try (Stream<Path> all = Files.list(figures)) {
      for (Path file : all.toList()) {
        if (names.contains(
            String.valueOf(file.getFileName()).replaceFirst("(-\\d+)?\\.(svg|png)$", ""))) {
          Files.delete(file);
        }
      }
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

package dev.womsim.tools.cli.fs;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.womsim.tools.cli.image.ImageArguments;
import dev.womsim.tools.fs.Audit;
import dev.womsim.tools.fs.Entry;
import dev.womsim.tools.fs.Places;
import dev.womsim.tools.fs.Tally;
import dev.womsim.tools.report.Done;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.fs.FsCheckReport;
import dev.womsim.tools.report.fs.FsListReport;
import dev.womsim.tools.report.fs.FsSpaceReport;
import dev.womsim.tools.report.fs.FsTallies;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code womsim fs}, and those of its commands that work within the image. */
@Command(
    name = "fs",
    description = "Keep files in a file system on an image.",
    subcommands = {FsFormatCommand.class, FsCopyCommands.Put.class, FsCopyCommands.Get.class},
    footer = {
      "%nget, ls, df and check never change the image. The status is 1 if the chip "
          + "fails or is damaged, and 2 for bad input, such as a full disk or an image with "
          + "no file system."
    })
public final class FsCommand {
  @Command(
      name = "ls",
      description = "List a folder, or show a file.",
      footer = {
        "%n--json gives entries, each with name, path, type (file or folder), size and "
            + "modified."
      })
  int ls(
      @Mixin FsArguments arguments,
      @Parameters(
              index = "1",
              arity = "0..1",
              paramLabel = "PATH",
              defaultValue = "/",
              description = "What to list (default: /).")
          String text,
      @Option(
              names = {"-r", "-R", "--recursive"},
              description = "List its subfolders too.")
          boolean recursive)
      throws IOException {
    return arguments.reading(
        List.of(),
        (chip, system) -> {
          Path path = system.getPath(text).toRealPath();
          List<Entry> entries = recursive ? Entry.under(path) : Entry.under(path, 1);
          return Files.isDirectory(path)
              ? new FsListReport(path, entries.subList(1, entries.size()))
              : new FsListReport(Objects.requireNonNull(path.getParent()), entries);
        });
  }

  @Command(
      name = "mkdir",
      description = "Make a folder.",
      footer = {
        "%n--json gives path, pagePrograms and erases, which are all that the command "
            + "cost the chip."
      })
  int mkdir(
      @Mixin FsArguments arguments,
      @Parameters(index = "1", paramLabel = "PATH", description = "The new folder.") String text,
      @Option(
              names = {"-p", "--parents"},
              description = "Make the folders above it too, and accept one that exists.")
          boolean parents)
      throws IOException {
    return arguments.changing(
        List.of(),
        (chip, system) -> {
          Path path = FsArguments.target(system, text, true);
          if (parents) {
            Files.createDirectories(path);
          } else {
            Places.requireFolderOf(path);
            Files.createDirectory(path);
          }
          return new Done("Made " + path + ".", Report.object().put("path", path.toString()));
        });
  }

  @Command(
      name = "mv",
      description = "Rename a file or a folder, or move it into a folder.",
      footer = {
        "%n--json gives from, to, pagePrograms and erases, which are all that the "
            + "command cost the chip."
      })
  int mv(
      @Mixin FsArguments arguments,
      @Parameters(index = "1", paramLabel = "FROM", description = "What to move.") String source,
      @Parameters(
              index = "2",
              paramLabel = "TO",
              description = "A folder to move it into, or its new path. A file there is replaced.")
          String target)
      throws IOException {
    return arguments.changing(
        List.of(),
        (chip, system) -> {
          Path from = existing(system, source);
          Path to = FsArguments.target(system, target, Files.isDirectory(from));
          to = Files.isDirectory(to) ? to.resolve(from.getFileName()) : to;
          Places.requireFolderOf(to);
          Files.move(from, to, ATOMIC_MOVE);
          return new Done(
              "Moved " + from + " to " + to + ".",
              Report.object().put("from", from.toString()).put("to", to.toString()));
        });
  }

  @Command(
      name = "rm",
      description = "Remove a file or an empty folder.",
      footer = {
        "%nThe root cannot be removed. --json gives files, folders, bytes, pagePrograms "
            + "and erases, which are all that the command cost the chip."
      })
  int rm(
      @Mixin FsArguments arguments,
      @Parameters(index = "1", paramLabel = "PATH", description = "What to remove.") String text,
      @Option(
              names = {"-r", "-R", "--recursive"},
              description = "Remove a folder with all that is in it.")
          boolean recursive)
      throws IOException {
    return arguments.changing(
        List.of(),
        (chip, system) -> {
          Path path = existing(system, text);
          List<Entry> removed = recursive ? Entry.deleteAll(path) : Entry.under(path, 0);
          Files.deleteIfExists(path);
          return FsTallies.done("Removed", Tally.of(removed));
        });
  }

  @Command(
      name = "df",
      description = "Show the space that is used and free, and the mounts.",
      footer = {
        "%nThe free space is what one new file is sure to get. --json gives scheme, "
            + "logicalPages, totalBytes, usedBytes, freeBytes and mounts."
      })
  int df(@Mixin FsArguments arguments) throws IOException {
    return arguments.reading(List.of(), FsSpaceReport::of);
  }

  @Command(
      name = "check",
      description = "Verify the metadata, and read every file.",
      footer = {
        "%nIt checks both copies of the metadata, and lists what the drive undid or "
            + "found when it was opened.",
        "%n--json gives ok, files, folders, bytes, unreadableFiles, problems (the first "
            + "20) and findings."
      })
  int check(@Mixin ImageArguments image) throws IOException {
    return image.reading(List.of(), chip -> new FsCheckReport(Audit.of(chip)));
  }

  /** Takes only a path that ends in a name, so that a slip cannot remove a folder above. */
  private static Path existing(FileSystem system, String text) throws IOException {
    Path path = system.getPath("/", text);
    Path real = path.toRealPath();
    if (real.getFileName() == null || !real.endsWith(path.getFileName())) {
      throw new IllegalArgumentException(
          "'" + text + "' is the root, or does not end in a name: name a file or a folder");
    }
    return real;
  }
}

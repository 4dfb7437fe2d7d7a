package dev.womsim.tools.cli.fs;

import dev.womsim.tools.cli.console.Binary;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.fs.Audit;
import dev.womsim.tools.fs.Download;
import dev.womsim.tools.fs.Entry;
import dev.womsim.tools.fs.Tally;
import dev.womsim.tools.fs.Upload;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.fs.FsSalvageReport;
import dev.womsim.tools.report.fs.FsTallies;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands of {@code womsim fs} that copy into an image and out of it. */
final class FsCopyCommands {
  private FsCopyCommands() {}

  @Command(
      name = "put",
      description = "Copy a file or a folder into the image.",
      footer = {
        "%nLinks and special files within a folder are refused, and times are not "
            + "copied. Everything is first copied to /.womsim-put-N, so there must be room "
            + "for both old and new files, and a failure replaces nothing. If the command is "
            + "killed, remove that name.",
        "%n--json gives files, folders, bytes, pagePrograms and erases, which are all "
            + "that the command cost the chip."
      })
  static final class Put implements Callable<Integer> {
    @Mixin private final FsArguments arguments = new FsArguments();

    @Parameters(
        index = "1",
        paramLabel = "LOCAL",
        description = "The file or folder; - is standard input.")
    private String local = "";

    @Parameters(
        index = "2",
        paramLabel = "PATH",
        description =
            "The destination. If it is a folder, the file or the folder's entries go into it."
                + " Files are replaced.")
    private String path = "";

    @Override
    public Integer call() throws IOException {
      Path source = localPath(local);
      return arguments.changing(
          List.of(source), (chip, system) -> FsTallies.done("Put", put(source, system)));
    }

    private Tally put(Path source, FileSystem system) throws IOException {
      Path image = arguments.image().file();
      boolean isStream = source.equals(Binary.STANDARD);
      boolean isFolder = !isStream && Files.isDirectory(source);
      Path target = FsArguments.target(system, path, isFolder);
      if (isFolder) {
        return Upload.copy(source, target, image);
      }
      if (isStream && Files.isDirectory(target)) {
        throw new IllegalArgumentException(
            target + " is a folder, and standard input has no name: name a file");
      }
      Path file =
          Files.isDirectory(target) ? target.resolve(String.valueOf(source.getFileName())) : target;
      if (!Binary.isStream(source)) {
        return Upload.copy(source, file, image);
      }
      long usable = Files.getFileStore(system.getPath("/")).getUsableSpace();
      try (FileChannel copy = Binary.openAsFile(source, usable)) {
        return Upload.copy(copy, file);
      }
    }
  }

  @Command(
      name = "get",
      description = "Copy a file or a folder out of the image.",
      footer = {
        "%nIt checks every destination before it writes any. It never replaces a link, "
            + "a special file or an image, and follows no link below LOCAL. A local file "
            + "stays until its replacement is complete. Times are not copied.",
        "%n--json gives files, folders and bytes; with --salvage also problems and " + "leftOut."
      })
  static final class Get implements Callable<Integer> {
    @Mixin private final FsArguments arguments = new FsArguments();

    @Parameters(index = "1", paramLabel = "PATH", description = "The file or folder.")
    private String path = "";

    @Parameters(
        index = "2",
        paramLabel = "LOCAL",
        description =
            "The destination; - is standard output. If it is a folder, the file or the folder's"
                + " entries go into it. Files are replaced, but a trace only with --force.")
    private String local = "";

    @Option(
        names = "--salvage",
        order = 1,
        description =
            "Copy what can be read of a damaged file system, and list what is lost. The status is then 1.")
    private boolean salvage;

    @Override
    public Integer call() throws IOException {
      Path target = localPath(local);
      boolean isStream = target.equals(Binary.STANDARD);
      if (salvage) {
        Given.require(!isStream, "LOCAL", local, "a file or a folder with --salvage");
        return arguments.salvaging(List.of(target), (chip, system) -> salvage(system, target));
      }
      if (isStream) {
        takeStandardOutput();
      }
      return arguments.reading(
          List.of(target),
          (chip, system) -> {
            Path source = system.getPath("/", path);
            return FsTallies.done(
                "Got", isStream ? print(source) : get(source, target, entry -> true));
          });
    }

    private void takeStandardOutput() throws IOException {
      try {
        arguments.image().checkOutput(Binary.STANDARD);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "--json - and a LOCAL of - exclude each other: name a file for one", e);
      }
    }

    private Report salvage(FileSystem system, Path target) throws IOException {
      List<String> skipped = new ArrayList<>();
      Tally copied =
          get(
              system.getPath("/", path),
              target,
              entry -> entry.whyUnreadable().map(skipped::add).isEmpty());
      return new FsSalvageReport(copied, Audit.damageOf(system), skipped);
    }

    private Tally get(Path source, Path target, Predicate<Entry> wanted) throws IOException {
      FsArguments.requireFolderIfSlash(local, target, Files.isDirectory(source.toRealPath()));
      return Download.copy(
          source, target, file -> arguments.image().claim("the copy", file), wanted);
    }

    private static Tally print(Path source) throws IOException {
      if (Files.isDirectory(source)) {
        throw new IllegalArgumentException(
            source + " is a folder, and standard output takes one file: name a local folder");
      }
      // Damage is found before any byte is out, and is not taken for a failure of the pipe.
      long bytes = Files.copy(source, OutputStream.nullOutputStream());
      Binary.write(Binary.STANDARD, out -> Files.copy(source, out));
      return new Tally(1, 0, bytes);
    }
  }

  /** An empty word is most likely an unset variable, and must not stand for the current folder. */
  private static Path localPath(String text) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("LOCAL is empty: name a file or a folder");
    }
    return Path.of(text);
  }
}

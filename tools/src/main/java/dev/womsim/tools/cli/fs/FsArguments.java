package dev.womsim.tools.cli.fs;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.FlashException;
import dev.womsim.fs.FlashFileSystems;
import dev.womsim.tools.cli.image.ImageArguments;
import dev.womsim.tools.report.Done;
import dev.womsim.tools.report.Report;
import dev.womsim.tools.report.fs.FsChangeReport;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;

/** The image whose file system a command works on, and the wording of that one's refusals. */
final class FsArguments {
  interface Work<R extends Report> {
    R on(Chip chip, FileSystem system) throws IOException;
  }

  private static final Map<String, String> REMEDIES =
      Map.of(
          "No space left on device", "remove something, or use a larger image",
          "File name too long", "use at most 255 bytes for a name");

  @Mixin private final ImageArguments image = new ImageArguments();

  ImageArguments image() {
    return image;
  }

  int reading(List<Path> others, Work<Report> work) throws IOException {
    return image.reading(others, chip -> mounted(chip, Map.of("readOnly", true), work));
  }

  int salvaging(List<Path> others, Work<Report> work) throws IOException {
    return image.reading(others, chip -> mounted(chip, Map.of("salvage", true), work));
  }

  /** The cost includes mounting and closing. */
  int changing(List<Path> others, Work<Done> work) throws IOException {
    return image.writing(
        others,
        chip -> {
          Counts before = chip.counts();
          Done done = mounted(chip, Map.of(), work);
          return new FsChangeReport(done, chip.counts().since(before));
        });
  }

  /**
   * Returns a path from the root. One that ends in a slash must be a folder, if it is for a file.
   */
  static Path target(FileSystem system, String text, boolean forFolder) {
    Path path = system.getPath("/", text);
    requireFolderIfSlash(text, path, forFolder);
    return path;
  }

  static void requireFolderIfSlash(String text, Path path, boolean forFolder) {
    if (text.endsWith("/") && !forFolder && !Files.isDirectory(path)) {
      throw new IllegalArgumentException(
          "there is no folder " + text + ": make it first, or leave out the last slash");
    }
  }

  /** Lets a failure of the chip end the command as one, and not as bad input. */
  static IOException reworded(IOException e) {
    if (e.getCause() instanceof FlashException) {
      throw new FlashException(
          String.valueOf(e.getMessage())
              .replace("salvage what is left", "copy out what is left with 'fs get --salvage'"));
    }
    if (e instanceof FileAlreadyExistsException existing) {
      return new IOException(existing.getFile() + " exists: remove it, or name another path", e);
    }
    if (e instanceof DirectoryNotEmptyException folder) {
      return new IOException(
          folder.getFile() + " is not empty: remove it with 'fs rm --recursive'", e);
    }
    if (e instanceof FileSystemException refused && refused.getReason() != null) {
      String remedy = REMEDIES.getOrDefault(refused.getReason(), "check the path");
      return new IOException(refused.getMessage() + "; " + remedy, e);
    }
    return e;
  }

  private static <R extends Report> R mounted(Chip chip, Map<String, ?> options, Work<R> work)
      throws IOException {
    try (FileSystem system = FlashFileSystems.mount(chip, options)) {
      if (system.isReadOnly() && chip.isWritable()) {
        throw new FlashException(
            "the drive is worn out, and so read-only: copy its files elsewhere with 'fs get'");
      }
      return work.on(chip, system);
    } catch (IOException e) {
      throw reworded(e);
    }
  }
}

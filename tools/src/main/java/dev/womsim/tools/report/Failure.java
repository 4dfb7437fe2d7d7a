package dev.womsim.tools.report;

import dev.womsim.device.nand.FlashException;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.tools.file.Reason;
import dev.womsim.tools.setup.Storage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;

/**
 * Why some work ended, for its user.
 *
 * @param message one line, with the cause and the remedy
 * @param isOfMachine whether memory or a disk failed it, so that the same work may yet succeed
 */
public record Failure(int status, String message, boolean isOfMachine) {
  public static final int CHECK_FAILED = 1;
  public static final int BAD_INPUT = 2;

  /** Returns nothing for a bug. */
  public static Optional<Failure> of(Throwable failure) {
    if (failure instanceof FlashException) {
      return Optional.of(new Failure(CHECK_FAILED, Reason.of(failure), false));
    }
    if (failure instanceof IllegalArgumentException
        || failure instanceof ServiceConfigurationError) {
      return badInput(Reason.of(failure), failure instanceof Storage.NoRoom);
    }
    if (failure instanceof OutOfCellsException) {
      return badInput(
          "even a fresh block is too small for a write: raise `pages-per-block`, or lower `bits`",
          false);
    }
    if (failure instanceof UncheckedIOException unchecked) {
      return of(Objects.requireNonNull(unchecked.getCause()));
    }
    if (failure instanceof IOException io) {
      return badInput(
          describe(io),
          !(io instanceof NoSuchFileException || io instanceof AccessDeniedException));
    }
    if (failure instanceof OutOfMemoryError) {
      return badInput(
          "out of memory: ask for less, use `store` file, or raise the heap with `-Xmx`<size>",
          true);
    }
    if (failure instanceof InternalError
        && String.valueOf(failure.getMessage()).contains("unsafe memory access")) {
      // The JVM's word for a bus error, where a file system needs room even to overwrite.
      return badInput(
          "the image's disk is full, or its file was cut short while in use: make room, then check the image",
          true);
    }
    return Optional.empty();
  }

  private static Optional<Failure> badInput(String message, boolean isOfMachine) {
    return Optional.of(new Failure(BAD_INPUT, message, isOfMachine));
  }

  private static String describe(IOException e) {
    if (e instanceof NoSuchFileException missing) {
      return missing.getFile() + ": there is no such file; check the path";
    }
    if (e instanceof FileAlreadyExistsException existing) {
      return existing.getFile() + " exists: give `force` to replace it, or name another file";
    }
    if (e instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission is denied; check the file's owner and mode";
    }
    return Reason.of(e) + (e instanceof FileSystemException ? "; check the path" : "");
  }
}

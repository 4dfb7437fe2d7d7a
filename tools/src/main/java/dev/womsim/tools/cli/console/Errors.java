package dev.womsim.tools.cli.console;

import dev.womsim.device.nand.FlashException;
import dev.womsim.registers.memory.OutOfCellsException;
import dev.womsim.tools.file.Reason;
import dev.womsim.tools.report.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import picocli.CommandLine;

/** Turns a failure into one line on standard error, and an exit status. */
public final class Errors {
  public static final int CHECK_FAILED = 1;
  static final int BAD_INPUT = 2;

  private Errors() {}

  public static int reportUsage(CommandLine.ParameterException e) {
    CommandLine command = e.getCommandLine();
    String message = BadValue.describe(e).orElseGet(() -> Reason.of(e));
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      message += " (did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?)";
    }
    return print(
        command,
        message + "; see '" + command.getCommandSpec().qualifiedName() + " --help'",
        BAD_INPUT);
  }

  public static int report(CommandLine command, Throwable failure) {
    if (failure instanceof FlashException) {
      return print(command, Reason.of(failure), CHECK_FAILED);
    }
    if (failure instanceof InvalidPathException path) {
      return print(command, Names.describe(path), BAD_INPUT);
    }
    if (failure instanceof IllegalArgumentException
        || failure instanceof ServiceConfigurationError) {
      return print(command, Reason.of(failure), BAD_INPUT);
    }
    if (failure instanceof OutOfCellsException) {
      return print(
          command,
          "even a fresh block is too small for a write: raise --pages-per-block, or lower --bits",
          BAD_INPUT);
    }
    if (failure instanceof UncheckedIOException unchecked) {
      return print(command, describe(Objects.requireNonNull(unchecked.getCause())), BAD_INPUT);
    }
    if (failure instanceof IOException io) {
      return print(command, describe(io), BAD_INPUT);
    }
    if (failure instanceof OutOfMemoryError) {
      return print(
          command,
          "out of memory: ask for less, use --store file, or raise the heap with JAVA_OPTS=-Xmx<size>",
          BAD_INPUT);
    }
    if (failure instanceof InternalError
        && String.valueOf(failure.getMessage()).contains("unsafe memory access")) {
      // The JVM's word for a bus error, where a file system needs room even to overwrite.
      return print(
          command,
          "the image's disk is full, or its file was cut short while in use: make room, then check the image",
          BAD_INPUT);
    }
    // Not the user's doing, and whoever mends it needs the trace.
    failure.printStackTrace(command.getErr());
    return print(command, "internal error: please report the lines above", CHECK_FAILED);
  }

  static int print(CommandLine command, String message, int status) {
    command.getErr().println("womsim: " + Text.oneLine(Flags.respell(message)));
    command.getErr().flush();
    return status;
  }

  private static String describe(IOException e) {
    if (e instanceof NoSuchFileException missing) {
      return missing.getFile() + ": there is no such file; check the path";
    }
    if (e instanceof FileAlreadyExistsException existing) {
      return existing.getFile() + " exists: give --force to replace it, or name another file";
    }
    if (e instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission is denied; check the file's owner and mode";
    }
    return Reason.of(e) + (e instanceof FileSystemException ? "; check the path" : "");
  }
}

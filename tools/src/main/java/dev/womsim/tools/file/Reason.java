package dev.womsim.tools.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import java.util.regex.Pattern;

/** Why something failed, without Java's class names. */
public final class Reason {
  private static final Pattern CLASS_NAME =
      Pattern.compile("\\b([a-z]\\w*\\.)+[A-Z][\\w$]*(Exception|Error)\\b(: )?");

  private Reason() {}

  /** Returns the first message in a chain of causes that says anything. */
  public static String of(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof FileSystemException refused && refused.getFile() != null) {
        return refused.getFile() + ": " + withoutFile(refused);
      }
      String message = Objects.requireNonNullElse(cause.getMessage(), "");
      boolean wraps = cause.getCause() != null && message.equals(cause.getCause().toString());
      String plain = CLASS_NAME.matcher(message).replaceAll("");
      if (!wraps && !plain.isBlank()) {
        return plain;
      }
    }
    return failure instanceof EOFException ? "a file ends too early" : "the cause is unknown";
  }

  /** Words a failure to write, under the name that the user knows. */
  public static IOException cannotWrite(String name, IOException cause) {
    return new IOException(
        "cannot write " + name + " (" + withoutFile(cause) + "): mend that, or write elsewhere",
        cause);
  }

  /** Leaves out the file that the system names, which may be a temporary one. */
  static String withoutFile(IOException failure) {
    if (!(failure instanceof FileSystemException refused)) {
      return of(failure);
    }
    if (refused instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (refused instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (refused instanceof NotDirectoryException) {
      return "it is not a folder";
    }
    if (refused instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return Objects.requireNonNullElse(refused.getReason(), "the file system refuses it");
  }
}

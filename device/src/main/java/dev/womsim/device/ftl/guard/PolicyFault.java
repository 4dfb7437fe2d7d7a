package dev.womsim.device.ftl.guard;

import dev.womsim.device.nand.FlashException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The first fault of a drive's collector or placement. The drive finishes the step in hand without
 * that policy, and reports the fault where all its tables are in order.
 *
 * <p>That write or the next fails with a {@code FlashException} that names the fault, and its pages
 * from the one in hand on stay as they were. So do all later writes, until the drive is opened
 * anew. It can still be read.
 */
public final class PolicyFault {
  private @Nullable String message;
  private @Nullable Throwable cause;

  /** Says where a user's code threw, and what. A lack of memory is not its fault, and goes on. */
  static String describe(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError lack) {
      throw lack;
    }
    StackTraceElement[] trace = thrown.getStackTrace();
    Optional<StackTraceElement> own =
        Arrays.stream(trace)
            .filter(frame -> !frame.getClassName().matches("(java|jdk)\\..*"))
            .findFirst();
    return "failed"
        + own.map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber()).orElse("")
        + " ("
        + Objects.requireNonNullElse(thrown.getMessage(), thrown.getClass().getSimpleName())
        + ")";
  }

  public boolean hasOccurred() {
    return message != null;
  }

  public void throwIfAny() {
    if (message != null) {
      FlashException fault = new FlashException(message);
      fault.initCause(cause);
      throw fault;
    }
  }

  void note(String policy, String deed) {
    if (message == null) {
      message = policy + " " + deed + ": mend it, or use another; the drive's data is unharmed";
    }
  }

  void note(String policy, Throwable thrown) {
    cause = message == null ? thrown : cause;
    note(policy, describe(thrown));
  }
}

package dev.womsim.tools.experiment;

/**
 * A scheme cannot be measured as the run asks, through no fault of its own. The message is the
 * reason for leaving out a {@linkplain SchemeList#rivals rival}, and the cause is what ends the run
 * for any other scheme.
 */
final class Unmeasurable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unmeasurable(String reason, RuntimeException ending) {
    super(reason, ending);
  }
}

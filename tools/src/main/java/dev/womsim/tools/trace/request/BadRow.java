package dev.womsim.tools.trace.request;

/**
 * Why a row is no request: the cause alone, to which a reader adds the place. Telling a format
 * takes thousands of these, so they have no stack trace.
 */
public final class BadRow extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadRow(String cause) {
    super(cause, null, false, false);
  }
}

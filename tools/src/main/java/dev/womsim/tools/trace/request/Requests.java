package dev.womsim.tools.trace.request;

import java.io.Closeable;
import java.io.IOException;

/** Requests, one after another. */
public interface Requests extends Closeable {
  /** Fills in the next request, or returns false at the end. */
  boolean next(Request request) throws IOException;
}

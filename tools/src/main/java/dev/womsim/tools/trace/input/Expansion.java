package dev.womsim.tools.trace.input;

import dev.womsim.tools.trace.request.Origin;
import java.io.InputStream;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.apache.commons.io.input.ProxyInputStream;

/** Stops a small compressed file that has no end in sight. Real traces shrink some ten times. */
final class Expansion extends ProxyInputStream {
  private static final long ALWAYS_READ = 1L << 28;
  private static final int MOST_TIMES = 5000;

  private final Origin origin;
  private final Compression compression;
  private final LongSupplier packedBytes;
  private long plainBytes;

  Expansion(InputStream plain, LongSupplier packedBytes, Compression compression, Origin origin) {
    super(plain);
    this.origin = origin;
    this.compression = compression;
    this.packedBytes = packedBytes;
  }

  @Override
  protected void afterRead(int count) {
    plainBytes += Math.max(0, count);
    if (plainBytes > ALWAYS_READ && plainBytes / MOST_TIMES > packedBytes.getAsLong()) {
      throw origin.refusal(
          "it passes the limit of expanding "
              + MOST_TIMES
              + " times; if that is meant, pipe it from "
              + compression.name().toLowerCase(Locale.ROOT)
              + " -dc");
    }
  }
}

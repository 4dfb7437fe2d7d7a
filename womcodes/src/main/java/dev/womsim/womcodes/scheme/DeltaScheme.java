package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Scheme;

/**
 * {@code delta}, a control with no WOM code: a page is compressed, and only its changes follow it.
 */
public final class DeltaScheme implements Scheme {
  static final String NAME = "delta";

  /** Returns the scheme, which has no parameters. */
  public DeltaScheme() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public PageCodec codec(int pageSize, int spareBytes) {
    Checksums.requireRoom(NAME, spareBytes, VersionLog.ENTRY_BYTES);
    return new DeltaCodec(pageSize);
  }

  @Override
  public boolean isControl() {
    return true;
  }

  @Override
  public boolean survivesTornProgram() {
    return true;
  }
}

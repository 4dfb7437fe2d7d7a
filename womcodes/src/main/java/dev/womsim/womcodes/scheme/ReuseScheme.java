package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.ReuseCode;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.womcodes.ribbon.Ribbon;
import java.util.Optional;

/**
 * {@code reuse}, the idea of Yadgar, Yaakobi and Schuster: a first write is plain, and once two
 * pages of a block are invalid, a second write is coded onto them. It needs no compression and no
 * capacity. A torn second write harms only pages that were invalid.
 */
public final class ReuseScheme implements Scheme {
  /** Returns the scheme, which has no parameters. */
  public ReuseScheme() {}

  @Override
  public String name() {
    return "reuse";
  }

  @Override
  public PageCodec codec(int pageSize, int spareBytes) {
    return Scheme.plain().codec(pageSize, spareBytes);
  }

  @Override
  public boolean survivesTornProgram() {
    return true;
  }

  @Override
  public Optional<ReuseCode> reuseCode() {
    return Optional.of(new Ribbon());
  }
}

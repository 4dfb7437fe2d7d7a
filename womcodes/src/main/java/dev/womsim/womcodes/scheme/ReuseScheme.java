package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Passes;
import dev.womsim.device.ftl.ReuseCode;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.womcodes.ribbon.Ribbon;
import java.util.Optional;

/**
 * A first write is plain, and a second is coded onto two invalid pages of a block. That needs no
 * compression and no capacity, and a torn second write harms only pages that were invalid.
 *
 * <p>Two pages of random data have only as many free cells as a third has bits, and their spare
 * bytes add up to 4%, too little for a polar code. So it uses the ribbon code. If the old pages
 * have too many 0 bits, the write goes to an erased page.
 */
public final class ReuseScheme implements Scheme {
  private final String name;
  private final Passes passes;

  /** Returns {@code reuse}, which takes any two pages as soon as they are invalid. */
  public ReuseScheme() {
    this("reuse", Passes.ONE);
  }

  private ReuseScheme(String name, Passes passes) {
    this.name = name;
    this.passes = passes;
  }

  /** Returns {@code recycle}, the Reusable SSD of Yadgar, Yaakobi and Schuster (FAST 2015). */
  public static Scheme recycling() {
    return new ReuseScheme("recycle", Passes.recycling());
  }

  /** Returns {@code llh}, after the LLH-FTL of Margaglia, Yadgar and others (FAST 2016). */
  public static Scheme lowLowHigh() {
    return new ReuseScheme("llh", Passes.lowLowHigh());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Passes passes() {
    return passes;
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

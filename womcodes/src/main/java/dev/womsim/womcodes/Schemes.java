package dev.womsim.womcodes;

import dev.womsim.device.ftl.Calibration;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.womcodes.code.WomCode;
import dev.womsim.womcodes.polar.Polar;
import dev.womsim.womcodes.scheme.AutoScheme;
import dev.womsim.womcodes.scheme.DeltaScheme;
import dev.womsim.womcodes.scheme.Lz4Scheme;
import dev.womsim.womcodes.scheme.PackScheme;
import dev.womsim.womcodes.scheme.PageSizes;
import dev.womsim.womcodes.scheme.ReuseScheme;
import dev.womsim.womcodes.scheme.WomScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The catalog of schemes.
 *
 * <pre>{@code
 * Drive drive = Drive.format(chip, Schemes.named("lz4+rs"), 51_200);
 * Drive again = Drive.open(chip, Schemes::named);
 * }</pre>
 */
public final class Schemes {
  private static final String CODE = "CODE";

  private static final List<SchemeFamily> BUILT_IN =
      List.of(
          new Family("plain", code -> Scheme.plain()),
          new Family("lz4+append", code -> Lz4Scheme.appending()),
          new Family("lz4+pack", code -> new PackScheme()),
          new Family("lz4+buffer", code -> PackScheme.buffering()),
          new Family("delta", code -> new DeltaScheme()),
          new Family("reuse", code -> new ReuseScheme()),
          new Family("recycle", code -> ReuseScheme.recycling()),
          new Family("lz4+recycle", code -> PackScheme.recycling()),
          new Family("llh", code -> ReuseScheme.lowLowHigh()),
          new Family("auto", code -> new AutoScheme()),
          new Family("lz4+polar", code -> Lz4Scheme.stretching("polar", new Polar(2))),
          new Family("lz4+CODE", code -> lz4(Codes.named(code))),
          new Family("wom:CODE", code -> wom(Codes.named(code))),
          new Family("passes:CODE", code -> passes(Codes.named(code))));

  private Schemes() {}

  /**
   * Returns the scheme of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Scheme named(String name) {
    // Users' families come first, or lz4+CODE would claim a scheme of theirs such as lz4+mine.
    List<SchemeFamily> families = new ArrayList<>();
    ServiceLoader.load(SchemeFamily.class).forEach(families::add);
    families.addAll(BUILT_IN);
    for (SchemeFamily family : families) {
      Optional<Scheme> scheme = family.parse(name);
      if (scheme.isPresent()) {
        return scheme.get();
      }
    }
    String known = families.stream().map(SchemeFamily::syntax).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "unknown scheme '" + name + "': use one of " + known + ", such as lz4+rs");
  }

  /** Returns {@code wom:CODE} for any code, such as one of your own: it encodes whole pages. */
  public static Scheme wom(WomCode code) {
    return new WomScheme(code);
  }

  /**
   * Returns {@code passes:CODE} for any code: it writes whole blocks again over their old cells.
   */
  public static Scheme passes(WomCode code) {
    return WomScheme.inPasses(code);
  }

  /** Returns {@code lz4+CODE} for any code: it compresses a page, and encodes it within one. */
  public static Scheme lz4(WomCode code) {
    return Lz4Scheme.rewriting(code);
  }

  /**
   * Returns a function, for one thread, that takes a page before and after a write and gives the
   * sizes for a {@link Calibration}: under LZ4, and as {@code delta} would record the change.
   */
  public static BiFunction<byte[], byte[], Calibration.Sizes> sizesOf(int pageSize) {
    return new PageSizes(pageSize);
  }

  /** A fixed name, or a prefix and the name of a code. */
  private record Family(String syntax, Function<String, Scheme> maker) implements SchemeFamily {
    @Override
    public Optional<Scheme> parse(String name) {
      String prefix = syntax.replace(CODE, "");
      boolean matches = syntax.endsWith(CODE) ? name.startsWith(prefix) : name.equals(syntax);
      return matches ? Optional.of(maker.apply(name.substring(prefix.length()))) : Optional.empty();
    }
  }
}

package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.womcodes.code.StretchableCode;
import dev.womsim.womcodes.code.WomCode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@code lz4+CODE} and its control {@code lz4+append}: a page is compressed, and its versions stay
 * within one physical page. The two share everything but the code, so the difference between their
 * results is what the code bought.
 */
public final class Lz4Scheme implements Scheme {
  private static final String APPEND = "lz4+append";

  private final String name;
  private final @Nullable WomCode code;

  private Lz4Scheme(String name, @Nullable WomCode code) {
    this.name = name;
    this.code = code;
  }

  /** Returns the scheme that puts each version into cells that no earlier one has used. */
  public static Scheme appending() {
    return new Lz4Scheme(APPEND, null);
  }

  /** Returns the scheme that encodes each version over the last one, or else into unused cells. */
  public static Scheme rewriting(WomCode code) {
    return new Lz4Scheme("lz4+" + code.name(), code);
  }

  /** Returns that scheme under the name of a family, all of whose members stretch alike. */
  public static Scheme stretching(String family, StretchableCode member) {
    return new Lz4Scheme("lz4+" + family, member);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<String> control() {
    return code == null ? Optional.empty() : Optional.of(APPEND);
  }

  @Override
  public boolean isControl() {
    return code == null;
  }

  @Override
  public int bitsPerCell() {
    return code == null ? 1 : code.bitsPerCell();
  }

  @Override
  public boolean survivesTornProgram() {
    return code == null;
  }

  @Override
  public PageCodec codec(int pageSize, int spareBytes) {
    Checksums.requireRoom(name(), spareBytes, VersionLog.ENTRY_BYTES);
    if (code instanceof StretchableCode stretchable) {
      return new Lz4Codec(
          name, new StretchedCells(stretchable, pageSize, spareBytes), pageSize, spareBytes);
    }
    if (code != null && code.encodedSize(Lz4Codec.compressedSizeOfZeros(pageSize)) > pageSize) {
      throw new IllegalArgumentException(
          name()
              + " does not fit: even a page of zeros outgrows its "
              + pageSize
              + " bytes under this code; use a smaller code");
    }
    return new Lz4Codec(
        name(), code == null ? Cells.UNCODED : FlashCells.of(code, pageSize), pageSize, spareBytes);
  }
}

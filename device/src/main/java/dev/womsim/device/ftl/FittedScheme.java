package dev.womsim.device.ftl;

import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.layout.FixedLayout;
import dev.womsim.device.ftl.layout.PackedLayout;
import dev.womsim.device.ftl.layout.ReusedLayout;
import dev.womsim.device.ftl.layout.SecondWriteCode;
import dev.womsim.device.ftl.recovery.Decoder;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.rules.PageRules;
import java.util.List;
import java.util.stream.Stream;

/** A scheme on chips of one shape: a codec for its pages, and the layout of its slots. */
record FittedScheme(Scheme scheme, PageCodec codec, SlotLayout layout) implements Decoder {
  /** Refuses a chip whose rules the scheme cannot obey. */
  static FittedScheme of(Scheme scheme, Profile profile) {
    FittedScheme fitted = of(scheme, profile.geometry());
    Rules rules = profile.rules();
    String refusal = scheme.name() + " cannot obey chip " + profile.name() + ": ";
    if (fitted.layout.sharesPages() && new PageRules(rules).nop() == 1) {
      throw new IllegalArgumentException(
          refusal
              + "two of its slots share a page, and the chip allows one program a page (NOP 1);"
              + " use another scheme or chip");
    }
    if (rules.bitsPerCell() % scheme.bitsPerCell() != 0) {
      throw new IllegalArgumentException(
          refusal
              + "it raises cells of "
              + scheme.bitsPerCell()
              + " bits, and the chip's have "
              + rules.bitsPerCell()
              + "; use a chip such as qlc");
    }
    return fitted;
  }

  /** Refuses a shape that cannot hold one of the scheme's slots. */
  static FittedScheme of(Scheme scheme, Geometry geometry) {
    PageCodec codec = scheme.codec(geometry.pageSize(), SpareArea.requireBytesForScheme(geometry));
    SlotLayout layout = layoutOf(scheme, geometry, codec.dataBytes());
    if (geometry.spareSize() < layout.leastSpareSize()) {
      throw new IllegalArgumentException(
          scheme.name()
              + " does not fit: it keeps its tags in the spare area; use a spare size of at least "
              + layout.leastSpareSize());
    }
    if (!layout.isPossible()) {
      throw new IllegalArgumentException(
          scheme.name()
              + " does not fit: it takes "
              + layout.stride()
              + " bytes for a page of "
              + geometry.pageSize()
              + ", and "
              + layout.limits());
    }
    return new FittedScheme(scheme, codec, layout);
  }

  List<String> assumptions() {
    return Stream.concat(codec.assumptions().stream(), layout.assumptions(scheme.name()).stream())
        .toList();
  }

  @Override
  public boolean read(byte[] cells, byte[] page) {
    try {
      codec.read(cells, page);
      return true;
    } catch (FlashException damaged) {
      return false;
    }
  }

  @Override
  public boolean dropLastRewrite(byte[] cells) {
    return codec.dropLastRewrite(cells);
  }

  @Override
  public boolean survivesTornProgram() {
    return scheme.survivesTornProgram();
  }

  @Override
  public boolean rewritesInPlace() {
    return codec.rewritesInPlace();
  }

  private static SlotLayout layoutOf(Scheme scheme, Geometry geometry, int dataBytes) {
    if (scheme.packsPages()) {
      return new PackedLayout(geometry, dataBytes);
    }
    return scheme.reuseCode().isPresent()
        ? new ReusedLayout(geometry, dataBytes, () -> scheme.reuseCode().map(Reusing::new))
        : new FixedLayout(geometry, dataBytes);
  }

  private record Reusing(ReuseCode code) implements SecondWriteCode {
    @Override
    public boolean write(byte[] message, byte[] cells) {
      return code.write(message, cells);
    }

    @Override
    public void read(byte[] cells, byte[] message) {
      code.read(cells, message);
    }

    @Override
    public void readAgain(byte[] cells, int changed, byte[] message) {
      code.readAgain(cells, changed, message);
    }
  }
}

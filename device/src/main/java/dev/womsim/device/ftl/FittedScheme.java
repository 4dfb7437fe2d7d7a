package dev.womsim.device.ftl;

import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.layout.fixed.FixedLayout;
import dev.womsim.device.ftl.layout.fixed.RecodedLayout;
import dev.womsim.device.ftl.layout.fixed.Recoder;
import dev.womsim.device.ftl.layout.packed.BufferedLayout;
import dev.womsim.device.ftl.layout.packed.PackedLayout;
import dev.womsim.device.ftl.layout.packed.RecycledPackedLayout;
import dev.womsim.device.ftl.layout.reused.RecycledLayout;
import dev.womsim.device.ftl.layout.reused.ReusedLayout;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.recovery.Decoder;
import dev.womsim.device.ftl.slots.SecondWriteCode;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A scheme on chips of one shape: a codec for its pages, and the layout of its slots. */
record FittedScheme(Scheme scheme, PageCodec codec, SlotLayout layout) implements Decoder {
  /** Refuses a chip whose rules the scheme cannot obey. */
  static FittedScheme of(Scheme scheme, Profile chip) {
    Profile view = Medium.profileOf(chip);
    FittedScheme fitted = of(scheme, view.geometry());
    Optional<String> obstacle = obstacleOn(chip, scheme).or(() -> fitted.layout.obstacleOn(view));
    if (obstacle.isPresent()) {
      throw new IllegalArgumentException(
          scheme.name() + " cannot obey chip " + chip.name() + ": " + obstacle.get());
    }
    return fitted;
  }

  /** Refuses a shape that cannot hold one of the scheme's slots. */
  static FittedScheme of(Scheme scheme, Geometry geometry) {
    PageCodec codec = scheme.codec(geometry.pageSize(), SpareArea.requireBytesForScheme(geometry));
    SlotLayout layout = layoutOf(scheme, geometry, codec.dataBytes());
    int lacking = layout.leastSpareSize() - layout.geometry().spareSize();
    if (lacking > 0) {
      throw new IllegalArgumentException(
          scheme.name()
              + " does not fit: it keeps its tags in the spare area; use a spare size of at least "
              + (geometry.spareSize() + lacking));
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

  /** A code would have to decode its slot anew for each bit. */
  @Override
  public boolean mayTryEachBit() {
    return survivesTornProgram() && scheme.passes().kind != Passes.Kind.RECODING;
  }

  private static Optional<String> obstacleOn(Profile chip, Scheme scheme) {
    PageRules rules = new PageRules(chip);
    boolean isPaired = chip.rules().restrictions().pairing() != Pairing.NONE;
    if (scheme.passes().kind == Passes.Kind.LOW_LOW_HIGH) {
      return isPaired && rules.passes() > 2 && rules.sureNop() > 1
          ? Optional.empty()
          : Optional.of(
              "it needs paired pages, three passes and two programs of a page; use a chip such as mlc-paired");
    }
    if (isPaired && rules.passes() > 1 && scheme.passes().kind != Passes.Kind.ONE) {
      return Optional.of("a low page cannot be programmed again after its high page; use llh");
    }
    int bits = PageRules.bitsInPage(chip.rules());
    return bits % scheme.bitsPerCell() == 0
        ? Optional.empty()
        : Optional.of(
            "it raises cells of "
                + scheme.bitsPerCell()
                + " bits, and the chip's have "
                + bits
                + (isPaired ? " in a page" : "")
                + "; use a chip such as qlc");
  }

  private static SlotLayout layoutOf(Scheme scheme, Geometry geometry, int dataBytes) {
    Supplier<Optional<SecondWriteCode>> codes = () -> scheme.reuseCode().map(Reusing::new);
    Passes passes = scheme.passes();
    return switch (passes.kind) {
      case RECYCLING ->
          scheme.packsPages()
              ? new RecycledPackedLayout(geometry, dataBytes, codes, passes.most)
              : new RecycledLayout(geometry, dataBytes, codes, false);
      case LOW_LOW_HIGH -> new RecycledLayout(geometry, dataBytes, codes, true);
      case RECODING ->
          new RecodedLayout(geometry, dataBytes, recoderOf(scheme, geometry), passes.most);
      case ONE -> {
        if (scheme.packsPages()) {
          yield scheme.buffersWrites()
              ? new BufferedLayout(geometry, dataBytes)
              : new PackedLayout(geometry, dataBytes);
        }
        yield scheme.reuseCode().isPresent()
            ? new ReusedLayout(geometry, dataBytes, codes)
            : new FixedLayout(geometry, dataBytes);
      }
    };
  }

  private static Recoder recoderOf(Scheme scheme, Geometry geometry) {
    PageCodec codec = scheme.codec(geometry.pageSize(), SpareArea.bytesForScheme(geometry));
    return (fresh, old) -> {
      codec.prepareMove(fresh);
      return codec.rewrite(old);
    };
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

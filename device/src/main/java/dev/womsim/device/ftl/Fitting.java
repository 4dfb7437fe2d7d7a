package dev.womsim.device.ftl;

import dev.womsim.device.ftl.format.SpareArea;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.layout.Layouts;
import dev.womsim.device.ftl.layout.fixed.FixedLayout;
import dev.womsim.device.ftl.layout.fixed.LoggedLayout;
import dev.womsim.device.ftl.layout.fixed.RecodedLayout;
import dev.womsim.device.ftl.layout.fixed.Recoder;
import dev.womsim.device.ftl.layout.packed.BufferedLayout;
import dev.womsim.device.ftl.layout.packed.PackedLayout;
import dev.womsim.device.ftl.layout.packed.RecycledPackedLayout;
import dev.womsim.device.ftl.layout.reused.RecycledLayout;
import dev.womsim.device.ftl.layout.reused.ReusedLayout;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.parity.ParitySizes;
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
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the layout and the codec of a scheme on a chip, or says what stands in the way. */
final class Fitting {
  private Fitting() {}

  /** Where parity is what does not fit, the refusal has the least spare size that would do. */
  static FittedScheme of(Scheme scheme, Profile chip) {
    try {
      return onChip(scheme, chip);
    } catch (IllegalArgumentException e) {
      if (chip.ecc().isNone()) {
        throw e;
      }
      throw new IllegalArgumentException(
          scheme.name()
              + " does not fit with "
              + chip.ecc()
              + ": its parity comes out of the spare area; use a spare size of at least "
              + leastSpareSize(List.of(scheme), chip),
          e);
    }
  }

  /**
   * Returns the least spare size, from the chip's own on, that all of some schemes can use. It
   * fails as one does that can use none.
   */
  static int leastSpareSize(List<Scheme> schemes, Profile chip) {
    Geometry own = chip.geometry();
    IntFunction<Profile> with =
        spare ->
            chip.withGeometry(
                new Geometry(own.blocks(), own.pagesPerBlock(), own.pageSize(), spare));
    int most =
        Math.min(
            Character.MAX_VALUE,
            Math.max(
                own.spareSize(), 3 * ParitySizes.of(chip.ecc()).ofRun(2 * own.pageSize()) + 256));
    schemes.forEach(scheme -> onChip(scheme, with.apply(most)));
    return IntStream.rangeClosed(own.spareSize(), most)
        .filter(spare -> schemes.stream().allMatch(scheme -> fits(scheme, with.apply(spare))))
        .findFirst()
        .orElseThrow();
  }

  /** Takes a view of a chip, and refuses one whose shape cannot hold a slot. */
  static FittedScheme onView(Scheme scheme, Profile view, boolean hasEcc) {
    Geometry geometry = view.geometry();
    if (!view.ecc().isNone() && geometry.spareSize() == 0) {
      throw new IllegalArgumentException("parity needs a spare area");
    }
    PageCodec codec = codecOn(scheme, geometry);
    SlotLayout layout = layoutOf(scheme, view, codec);
    int programs = view.ecc().isNone() ? 0 : Layouts.programsOfPage(view, layout.shape());
    if (programs > 0) {
      Profile pages = Medium.withParity(view, programs);
      codec = codecOn(scheme, pages.geometry());
      layout = layoutOf(scheme, pages, codec);
    } else if (layout instanceof LoggedLayout logged) {
      codec = scheme.codec(geometry.pageSize(), logged.schemeSpareBytes());
      codec.limitVersions(logged::versionsOf);
    }
    requirePossible(scheme, layout, geometry);
    return new FittedScheme(scheme, codec, layout, programs, hasEcc);
  }

  private static FittedScheme onChip(Scheme scheme, Profile chip) {
    Profile view = Medium.profileOf(chip);
    FittedScheme fitted = onView(scheme, view, !chip.ecc().isNone());
    Optional<String> obstacle =
        obstacleOn(chip, scheme)
            .or(() -> fitted.layout().obstacleOn(Medium.withParity(view, fitted.programsOfPage())));
    if (obstacle.isPresent()) {
      throw new IllegalArgumentException(
          scheme.name() + " cannot obey chip " + chip.name() + ": " + obstacle.get());
    }
    return fitted;
  }

  private static boolean fits(Scheme scheme, Profile chip) {
    try {
      onChip(scheme, chip);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static PageCodec codecOn(Scheme scheme, Geometry geometry) {
    return scheme.codec(geometry.pageSize(), SpareArea.requireBytesForScheme(geometry));
  }

  private static void requirePossible(Scheme scheme, SlotLayout layout, Geometry geometry) {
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
  }

  private static Optional<String> obstacleOn(Profile chip, Scheme scheme) {
    PageRules rules = new PageRules(chip);
    boolean isPaired = chip.rules().restrictions().pairing() != Pairing.NONE;
    if (scheme.passes().kind == Passes.Kind.LOW_LOW_HIGH) {
      return isPaired
              && rules.passes() > 2
              && rules.sureNop() > 1
              && Medium.programsOfPairs(chip) > 1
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

  private static SlotLayout layoutOf(Scheme scheme, Profile view, PageCodec codec) {
    Geometry geometry = view.geometry();
    ParitySizes parity = ParitySizes.of(view.ecc());
    int dataBytes = codec.dataBytes();
    Supplier<Optional<SecondWriteCode>> codes = () -> scheme.reuseCode().map(Reusing::new);
    Passes passes = scheme.passes();
    return switch (passes.kind) {
      case RECYCLING ->
          scheme.packsPages()
              ? new RecycledPackedLayout(geometry, dataBytes, parity, codes, passes.most)
              : new RecycledLayout(geometry, dataBytes, codes, false);
      case LOW_LOW_HIGH -> new RecycledLayout(geometry, dataBytes, codes, true);
      case RECODING ->
          new RecodedLayout(
              geometry,
              parity,
              dataBytes,
              recoderOf(scheme, geometry),
              Math.min(passes.most, new PageRules(view).passes()));
      case ONE -> {
        if (scheme.packsPages()) {
          yield scheme.buffersWrites()
              ? new BufferedLayout(geometry, dataBytes)
              : new PackedLayout(geometry, dataBytes, parity);
        }
        yield scheme.reuseCode().isPresent()
            ? new ReusedLayout(geometry, dataBytes, codes)
            : fixed(scheme, view, codec);
      }
    };
  }

  private static SlotLayout fixed(Scheme scheme, Profile view, PageCodec codec) {
    int pageSize = view.geometry().pageSize();
    // Cells of three bits would be cut apart.
    boolean rotates =
        (view.ageing().hasErrors() || view.ageing().wearByContent() > 0)
            && codec.rewritesInPlace()
            && PageRules.bitsInPage(view.rules()) != 3;
    FixedLayout.Spreading spreading =
        new FixedLayout.Spreading(
            view.controller().scrambles()
                && scheme.isControl()
                && codec.dataBytes() < Tag.SCRAMBLED,
            rotates);
    if (view.ecc().isNone()
        || !Layouts.takesParts(view)
        || (!codec.rewritesInPlace() && codec.dataBytes() % pageSize == 0)) {
      return new FixedLayout(view.geometry(), codec.dataBytes(), spreading);
    }
    int versions = codec.estimate(pageSize).map(SlotEstimate::writes).orElse(1);
    return LoggedLayout.holding(
        view.geometry(),
        view.ecc(),
        spreading,
        codec.dataBytes(),
        Math.min(versions, new PageRules(view).nop()));
  }

  private static Recoder recoderOf(Scheme scheme, Geometry geometry) {
    PageCodec codec = scheme.codec(geometry.pageSize(), SpareArea.bytesForScheme(geometry));
    return (fresh, old, pass) -> {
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

  /**
   * A scheme on chips of one kind: a codec for its pages, and the layout of its slots.
   *
   * @param programsOfPage those that whole pages have parity for, or 0
   */
  record FittedScheme(
      Scheme scheme, PageCodec codec, SlotLayout layout, int programsOfPage, boolean hasEcc)
      implements Decoder {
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

    /** A code would have to decode its slot anew for each bit, and ECC has tried more than one. */
    @Override
    public boolean mayTryEachBit() {
      return !hasEcc && survivesTornProgram() && scheme.passes().kind != Passes.Kind.RECODING;
    }
  }
}

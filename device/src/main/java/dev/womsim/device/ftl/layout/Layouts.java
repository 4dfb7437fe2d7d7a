package dev.womsim.device.ftl.layout;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.layout.fixed.FixedLayout;
import dev.womsim.device.ftl.layout.fixed.LoggedLayout;
import dev.womsim.device.ftl.layout.fixed.RecodedLayout;
import dev.womsim.device.ftl.layout.packed.BufferedLayout;
import dev.womsim.device.ftl.layout.packed.PackedLayout;
import dev.womsim.device.ftl.layout.packed.RecycledPackedLayout;
import dev.womsim.device.ftl.layout.reused.RecycledLayout;
import dev.womsim.device.ftl.layout.reused.ReusedLayout;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.parity.ParitySizes;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.util.Optional;
import java.util.stream.IntStream;

/** The layouts, by what a tag says. */
public final class Layouts {
  private Layouts() {}

  /**
   * Returns the programs that the pages of a layout's chip need parity for, or 0 if its slots keep
   * their own. A page has parity as a whole wherever it is programmed as a whole.
   */
  public static int programsOfPage(Profile view, int shape) {
    return switch (Tag.layoutIn(shape)) {
      case ReusedLayout.SHAPE, RecycledLayout.SHAPE -> 2;
      case BufferedLayout.SHAPE -> 1;
      case PackedLayout.SHAPE -> takesParts(view) ? 0 : 1;
      case RecycledPackedLayout.SHAPE, RecodedLayout.SHAPE -> 0;
      default -> (shape & Tag.LOGGED) == 0 ? 1 : 0;
    };
  }

  /**
   * Returns the places in a spare area where a layout may have its first tag, in order. Under ECC,
   * packed pages have data before it.
   */
  public static int[] firstTagOffsets(Profile view) {
    if (view.ecc().isNone()) {
      return new int[] {0};
    }
    return IntStream.concat(
            IntStream.of(0),
            IntStream.of(PackedLayout.SHAPE, RecycledPackedLayout.SHAPE)
                .map(shape -> ((PackedLayout) ofShape(view, shape)).spareBytesOfData()))
        .distinct()
        .sorted()
        .toArray();
  }

  /** Tells whether a page can be programmed in any parts. */
  public static boolean takesParts(Profile view) {
    return view.rules().nop() != 1 && view.rules().restrictions().programUnit() == 0;
  }

  /**
   * Returns the layout that the first tag of a spare area stands for, which may be impossible. It
   * knows no code, but can give the tags and the drive's label.
   */
  public static SlotLayout ofShape(Profile view, int shape) {
    Profile pages = Medium.withParity(view, programsOfPage(view, shape));
    Geometry geometry = pages.geometry();
    ParitySizes parity = ParitySizes.of(pages.ecc());
    int dataBytes = shape ^ Tag.layoutIn(shape);
    return switch (Tag.layoutIn(shape)) {
      case PackedLayout.SHAPE -> new PackedLayout(geometry, geometry.pageSize(), parity);
      case BufferedLayout.SHAPE -> new BufferedLayout(geometry, geometry.pageSize());
      case RecycledPackedLayout.SHAPE ->
          new RecycledPackedLayout(geometry, geometry.pageSize(), parity, Optional::empty, 1);
      case ReusedLayout.SHAPE -> new ReusedLayout(geometry, dataBytes, Optional::empty);
      case RecycledLayout.SHAPE -> new RecycledLayout(geometry, dataBytes, Optional::empty, false);
      case RecodedLayout.SHAPE -> RecodedLayout.ofShape(geometry, parity, shape);
      default -> fixed(pages, shape);
    };
  }

  private static SlotLayout fixed(Profile pages, int shape) {
    int scrambled = pages.controller().scrambles() ? shape & Tag.SCRAMBLED : 0;
    FixedLayout.Spreading spreading = new FixedLayout.Spreading(scrambled != 0, false);
    return pages.ecc().isNone()
        ? new FixedLayout(pages.geometry(), shape ^ scrambled, spreading)
        : LoggedLayout.ofSize(
            pages.geometry(), pages.ecc(), spreading, shape ^ scrambled ^ Tag.LOGGED);
  }
}

package dev.womsim.device.ftl.layout;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.layout.fixed.FixedLayout;
import dev.womsim.device.ftl.layout.fixed.RecodedLayout;
import dev.womsim.device.ftl.layout.packed.BufferedLayout;
import dev.womsim.device.ftl.layout.packed.PackedLayout;
import dev.womsim.device.ftl.layout.packed.RecycledPackedLayout;
import dev.womsim.device.ftl.layout.reused.RecycledLayout;
import dev.womsim.device.ftl.layout.reused.ReusedLayout;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.Geometry;
import java.util.Optional;

/** The layouts, by what a tag says. */
public final class Layouts {
  private Layouts() {}

  /**
   * Returns the layout that the first tag of a spare area stands for, which may be impossible. It
   * knows no code, but can give the tags and the drive's label.
   */
  public static SlotLayout ofShape(Geometry geometry, int shape) {
    int dataBytes = shape ^ Tag.layoutIn(shape);
    return switch (Tag.layoutIn(shape)) {
      case PackedLayout.SHAPE -> new PackedLayout(geometry, geometry.pageSize());
      case BufferedLayout.SHAPE -> new BufferedLayout(geometry, geometry.pageSize());
      case RecycledPackedLayout.SHAPE ->
          new RecycledPackedLayout(geometry, geometry.pageSize(), Optional::empty, 1);
      case ReusedLayout.SHAPE -> new ReusedLayout(geometry, dataBytes, Optional::empty);
      case RecycledLayout.SHAPE -> new RecycledLayout(geometry, dataBytes, Optional::empty, false);
      case RecodedLayout.SHAPE -> new RecodedLayout(geometry, dataBytes, (fresh, old) -> false, 1);
      default -> new FixedLayout(geometry, shape);
    };
  }
}

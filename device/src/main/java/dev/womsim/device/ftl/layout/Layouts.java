package dev.womsim.device.ftl.layout;

import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.Geometry;
import java.util.Optional;

/** The layouts, by what a tag says. */
public final class Layouts {
  private Layouts() {}

  /** Returns the layout that the first tag of a spare area stands for, which may be impossible. */
  public static SlotLayout ofShape(Geometry geometry, int shape) {
    return switch (Tag.layoutIn(shape)) {
      case Tag.PACKED -> new PackedLayout(geometry, geometry.pageSize());
      case Tag.REUSED -> new ReusedLayout(geometry, shape ^ Tag.REUSED, Optional::empty);
      default -> new FixedLayout(geometry, shape);
    };
  }
}

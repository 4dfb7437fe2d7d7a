package dev.womsim.device.view;

import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * What a chip's image offers so that its drive's label can be found without reading all of the
 * file. No flash has this, so opening a drive never uses it.
 */
public interface LabelShortcuts {
  /** Gives the chip the means to learn, when it closes, which block has the label. */
  void followLabel(Supplier<OptionalInt> block);

  /** Returns the label's block as of the last closing, unless the chip was changed since. */
  OptionalInt labelBlock();

  /** Does reads for which no block is first checked against its checksum in the image. */
  <T> T unverified(Supplier<T> reads);
}

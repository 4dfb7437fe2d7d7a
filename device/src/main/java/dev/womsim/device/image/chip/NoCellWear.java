package dev.womsim.device.image.chip;

import dev.womsim.device.wear.CellWear;
import dev.womsim.device.wear.Wear;

/** The cell wear of a chip that has no cells, which is never counted. */
enum NoCellWear implements CellWear {
  INSTANCE;

  @Override
  public boolean isCounting() {
    return false;
  }

  @Override
  public void stop() {}

  @Override
  public void restart() {
    throw uncounted();
  }

  @Override
  public long countedSince() {
    throw uncounted();
  }

  @Override
  public Wear summary() {
    throw uncounted();
  }

  @Override
  public long[] ofPage(int block, int page) {
    throw uncounted();
  }

  private static IllegalStateException uncounted() {
    return Refusals.noContents("no cell wear");
  }
}

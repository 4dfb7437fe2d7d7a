package dev.womsim.device.image.file;

import dev.womsim.device.image.store.Region;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A mapped region. It takes its room on the disk through the file, where that can fail safely. */
abstract class MappedRegion implements Region {
  /** Its offset in the file. */
  final long start;

  private final ImageFile image;

  MappedRegion(ImageFile image, long start) {
    this.image = image;
    this.start = start;
  }

  @Override
  public final void reserve(long at, long length) {
    allocate(at, length, true);
  }

  @Override
  public final void reserveCleared(long at, long length) {
    allocate(at, length, false);
  }

  private void allocate(long at, long length, boolean keep) {
    try {
      image.allocate(start + at, length, keep);
    } catch (IOException e) {
      throw new UncheckedIOException(image.failureToWrite(e));
    }
  }
}

package dev.womsim.device.image.file;

import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;

/** An image file, mapped a region at a time. A region past the end makes the file grow. */
public final class MappedImage implements Store {
  private final ImageFile image;
  private final Mapper mapper;
  private final long regionSize;
  private int regions;

  /** Takes over an open file, and closes it in the end. */
  public MappedImage(ImageFile image, long regionSize) throws IOException {
    this(
        image,
        regionSize,
        Chronicle.isUsable()
            ? new ChronicleMapper(image, regionSize)
            : new JdkMapper(image, regionSize, JdkMapper.WINDOW_BITS));
  }

  MappedImage(ImageFile image, long regionSize, Mapper mapper) {
    this.image = image;
    this.regionSize = regionSize;
    this.mapper = mapper;
  }

  @Override
  public Region nextRegion() {
    long start = regions * regionSize;
    try {
      // Not left to chronicle, which would try to lock the file to make it grow.
      image.growTo(start + regionSize);
      Region region = mapper.map(start);
      regions++;
      return region;
    } catch (IOException e) {
      throw new UncheckedIOException(image.failureToWrite(e));
    }
  }

  @Override
  public void sync() {
    try {
      image.sync();
    } catch (IOException e) {
      throw new UncheckedIOException(image.failureToWrite(e));
    }
  }

  @Override
  public void close() {
    try (image) {
      mapper.close();
    } catch (IOException e) {
      throw new UncheckedIOException(image.failureToWrite(e));
    }
  }
}

package dev.womsim.device.image;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Makes and opens chips.
 *
 * <pre>{@code
 * try (Chip chip = Chips.onHeap(new Geometry(1024, 64, 4096, 128))) {
 *   chip.program(0, 0, new byte[] {0x0F});
 *   chip.erase(0);
 * }
 * }</pre>
 *
 * <p>A heap chip needs nothing from the JVM. An image is mapped with chronicle-bytes, which needs
 * the JVM flags listed in {@code docs/architecture.md}.
 */
public final class Chips {
  private Chips() {}

  /** Returns an erased chip on the heap. It takes memory as its pages are first programmed. */
  public static Chip onHeap(Geometry geometry) {
    ImageLayout layout = new ImageLayout(geometry);
    return new StoredChip(layout, () -> new HeapRegion(layout.firstCell(), layout.regionSize()));
  }

  /**
   * Creates an erased chip in a new, sparse image file.
   *
   * @throws FileAlreadyExistsException if the file exists, which is then left as it is
   */
  public static Chip create(Path image, Geometry geometry) throws IOException {
    ImageLayout layout = new ImageLayout(geometry);
    Files.createFile(image);
    try {
      ImageHeader.write(image, layout);
      return new StoredChip(layout, MappedImage.open(image, layout.regionSize()));
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(image);
      throw e;
    }
  }

  /**
   * Returns an erased chip in a temporary image, for one too large for the heap. The file lies in
   * {@code java.io.tmpdir}, and is gone when the chip is closed or the process ends.
   */
  public static Chip temporary(Geometry geometry) throws IOException {
    ImageLayout layout = new ImageLayout(geometry);
    return new StoredChip(layout, MappedImage.temporary(layout.regionSize()));
  }

  /**
   * Opens an image with its cells, counts and wear.
   *
   * @throws IOException if the file is no whole image of a known format; it is left as it is
   */
  public static Chip open(Path image) throws IOException {
    ImageLayout layout = ImageHeader.read(image);
    return new StoredChip(layout, MappedImage.open(image, layout.regionSize()));
  }
}

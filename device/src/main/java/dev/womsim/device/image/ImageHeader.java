package dev.womsim.device.image;

import dev.womsim.device.nand.Geometry;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Writes an image's header, and checks it before anything is mapped. */
final class ImageHeader {
  private static final byte[] MAGIC = "WOMSIMG\n".getBytes(StandardCharsets.US_ASCII);

  private ImageHeader() {}

  /** Turns an empty file into the image of an erased chip. */
  static void write(Path image, ImageLayout layout) throws IOException {
    Geometry geometry = layout.geometry();
    byte[] bytes = new byte[ImageLayout.HEADER_SIZE];
    ByteBuffer header =
        fieldsOf(bytes)
            .put(ImageLayout.MAGIC, MAGIC)
            .putInt(ImageLayout.VERSION, ImageLayout.FORMAT_VERSION)
            .putInt(ImageLayout.BLOCKS, geometry.blocks())
            .putInt(ImageLayout.PAGES_PER_BLOCK, geometry.pagesPerBlock())
            .putInt(ImageLayout.PAGE_SIZE, geometry.pageSize())
            .putInt(ImageLayout.SPARE_SIZE, geometry.spareSize());
    header.putInt(ImageLayout.CHECKSUM, checksum(bytes));
    try (RandomAccessFile file = new RandomAccessFile(image.toFile(), "rw")) {
      file.write(bytes);
      file.setLength(layout.regionSize());
    }
  }

  static ImageLayout read(Path image) throws IOException {
    byte[] bytes = new byte[ImageLayout.HEADER_SIZE];
    ByteBuffer header = fieldsOf(bytes);
    try (InputStream in = Files.newInputStream(image)) {
      in.readNBytes(bytes, 0, ImageLayout.HEADER_SIZE);
    }
    if (!header.slice(ImageLayout.MAGIC, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
      throw refusal(image, "it is not a womsim image");
    }
    int version = header.getInt(ImageLayout.VERSION);
    if (version != ImageLayout.FORMAT_VERSION) {
      throw refusal(image, "this womsim does not know format " + version + "; use a newer one");
    }
    long planes = header.getLong(ImageLayout.WEAR_PLANES);
    if (header.getInt(ImageLayout.CHECKSUM) != checksum(bytes)
        || planes < 0
        || planes > ImageLayout.MAX_WEAR_PLANES) {
      throw refusal(image, "its header is damaged; restore it from a copy");
    }
    ImageLayout layout = new ImageLayout(geometry(image, header));
    long size = Files.size(image);
    long needed = (1 + planes) * layout.regionSize();
    if (size < needed) {
      throw refusal(
          image, "it is cut short, at " + size + " of " + needed + " bytes; copy it again");
    }
    return layout;
  }

  private static Geometry geometry(Path image, ByteBuffer header) throws IOException {
    try {
      return new Geometry(
          header.getInt(ImageLayout.BLOCKS),
          header.getInt(ImageLayout.PAGES_PER_BLOCK),
          header.getInt(ImageLayout.PAGE_SIZE),
          header.getInt(ImageLayout.SPARE_SIZE));
    } catch (IllegalArgumentException e) {
      throw new IOException("cannot open " + image + ": " + e.getMessage(), e);
    }
  }

  private static ByteBuffer fieldsOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, ImageLayout.CHECKSUM);
    return (int) crc.getValue();
  }

  private static IOException refusal(Path image, String cause) {
    return new IOException("cannot open " + image + ": " + cause);
  }
}

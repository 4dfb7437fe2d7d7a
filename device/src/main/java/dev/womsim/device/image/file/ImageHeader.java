package dev.womsim.device.image.file;

import dev.womsim.device.ecc.Ecc;
import dev.womsim.device.fault.Ageing;
import dev.womsim.device.fault.Faults;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.nand.Controller;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Restrictions;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.nand.Rules.Overwrite;
import dev.womsim.device.nand.Rules.PageOrder;
import dev.womsim.device.nand.Timings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** The fixed part of an image's header: a {@link Profile} as bytes. */
public final class ImageHeader {
  private static final byte[] MAGIC = "WOMSIMG\n".getBytes(StandardCharsets.US_ASCII);
  private static final int SIZE = ImageLayout.STATE;

  private static final String CUT_SHORT = "it is cut short, within its header; copy it again";
  private static final String MISMATCH = "its header does not match its checksum";

  private ImageHeader() {}

  /** Returns the whole header of a new image, with zeros for the words that change. */
  public static byte[] ofNew(ImageLayout layout) {
    byte[] header = Arrays.copyOf(of(layout), ImageLayout.HEADER_SIZE);
    Ageing ageing = layout.profile().ageing();
    if (!ageing.equals(Ageing.NONE)) {
      System.arraycopy(AgeingHeader.of(ageing), 0, header, ImageLayout.AGEING, AgeingHeader.SIZE);
    }
    return header;
  }

  /** Returns its first bytes in the newest format. */
  public static byte[] of(ImageLayout layout) {
    Profile profile = layout.profile();
    Geometry geometry = profile.geometry();
    Rules rules = profile.rules();
    Restrictions restrictions = rules.restrictions();
    Faults faults = profile.faults();
    byte[] name = profile.name().getBytes(StandardCharsets.UTF_8);
    byte[] bytes = new byte[SIZE];
    fieldsOf(bytes)
        .put(ImageLayout.MAGIC, MAGIC)
        .putInt(ImageLayout.VERSION, ImageLayout.FORMAT_VERSION)
        .putInt(ImageLayout.BLOCKS, geometry.blocks())
        .putInt(ImageLayout.PAGES_PER_BLOCK, geometry.pagesPerBlock())
        .putInt(ImageLayout.PAGE_SIZE, geometry.pageSize())
        .putInt(ImageLayout.SPARE_SIZE, geometry.spareSize())
        .put(ImageLayout.NOP, (byte) rules.nop())
        .put(ImageLayout.ASCENDING, (byte) (rules.pageOrder() == PageOrder.ASCENDING ? 1 : 0))
        .put(ImageLayout.AND, (byte) (rules.overwrite() == Overwrite.AND ? 1 : 0))
        .put(ImageLayout.BITS_PER_CELL, (byte) rules.bitsPerCell())
        .putLong(ImageLayout.ENDURANCE, rules.endurance())
        .putDouble(ImageLayout.READ_TIME, profile.timings().readMicros())
        .putDouble(ImageLayout.PROGRAM_TIME, profile.timings().programMicros())
        .putDouble(ImageLayout.ERASE_TIME, profile.timings().eraseMicros())
        .putLong(ImageLayout.SEED, faults.seed())
        .putDouble(ImageLayout.WEAR_SPREAD, faults.wearSpread())
        .putDouble(ImageLayout.PROGRAM_FAILURES, faults.programFailures())
        .putDouble(ImageLayout.ERASE_FAILURES, faults.eraseFailures())
        .putDouble(ImageLayout.BIT_FLIPS, faults.bitFlips())
        .putInt(ImageLayout.BAD_BLOCKS, faults.badBlocks())
        .putInt(ImageLayout.NAME_LENGTH, name.length)
        .put(ImageLayout.NAME, name)
        .put(ImageLayout.RESTARTS, (byte) (restrictions.passes() - 1))
        .put(ImageLayout.PAIRING, (byte) (restrictions.pairing() == Pairing.DIST3 ? 1 : 0))
        .put(ImageLayout.UNIT_NOP, (byte) restrictions.unitNop())
        .put(ImageLayout.UNIT_ZEROING, (byte) (restrictions.unitZeroing() ? 1 : 0))
        .putInt(ImageLayout.PROGRAM_UNIT, restrictions.programUnit())
        .put(ImageLayout.MARK_BYTE, (byte) layout.markByte())
        .put(ImageLayout.SCRAMBLES, (byte) (profile.controller().scrambles() ? 1 : 0))
        .putChar(ImageLayout.ECC_STRENGTH, (char) profile.ecc().strength())
        .putInt(ImageLayout.ECC_STEP, profile.ecc().stepBytes())
        .putLong(
            ImageLayout.AGEING_CHECKSUM,
            profile.ageing().equals(Ageing.NONE) ? 0 : sealOf(AgeingHeader.of(profile.ageing())));
    fieldsOf(bytes).putInt(ImageLayout.CHECKSUM, checksum(bytes, ImageLayout.CHECKSUM));
    return bytes;
  }

  public static boolean begins(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
    }
  }

  /** Checks the header before anything is mapped or allocated. */
  public static ImageLayout read(ImageFile file) throws IOException {
    byte[] bytes = new byte[SIZE];
    long length = file.length();
    file.read(0, bytes, 0, (int) Math.min(SIZE, length));
    ByteBuffer header = fieldsOf(bytes);
    if (!header.slice(ImageLayout.MAGIC, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
      throw file.refusal(
          "it is not a womsim image; to bring in a raw dump, create an image and load it");
    }
    if (length < SIZE) {
      throw file.refusal(CUT_SHORT);
    }
    int version = header.getInt(ImageLayout.VERSION);
    if (version > ImageLayout.FORMAT_VERSION) {
      throw file.refusal(
          "it has format "
              + version
              + ", and this womsim knows only those up to "
              + ImageLayout.FORMAT_VERSION
              + "; use a newer one");
    }
    if (version < 1
        || header.getInt(ImageLayout.CHECKSUM) != checksum(bytes, ImageLayout.CHECKSUM)) {
      throw file.damage(MISMATCH);
    }
    try {
      Profile profile =
          profile(bytes).withController(controller(header)).withAgeing(ageing(header, file));
      int markByte =
          header.get(ImageLayout.MARK_BYTE) == 0 ? 0 : new ImageLayout(profile).markByte();
      return new ImageLayout(profile, version, markByte);
    } catch (IllegalArgumentException e) {
      throw file.damage("its header describes no chip (" + e.getMessage() + ")");
    }
  }

  private static Profile profile(byte[] bytes) {
    ByteBuffer header = fieldsOf(bytes);
    int nameLength = header.getInt(ImageLayout.NAME_LENGTH);
    boolean named = nameLength >= 0 && nameLength <= Profile.MAX_NAME_BYTES;
    return new Profile(
        new String(bytes, ImageLayout.NAME, named ? nameLength : 0, StandardCharsets.UTF_8),
        new Geometry(
            header.getInt(ImageLayout.BLOCKS),
            header.getInt(ImageLayout.PAGES_PER_BLOCK),
            header.getInt(ImageLayout.PAGE_SIZE),
            header.getInt(ImageLayout.SPARE_SIZE)),
        new Rules(
            Byte.toUnsignedInt(header.get(ImageLayout.NOP)),
            header.get(ImageLayout.ASCENDING) == 0 ? PageOrder.ANY : PageOrder.ASCENDING,
            header.get(ImageLayout.AND) == 0 ? Overwrite.REFUSE : Overwrite.AND,
            header.getLong(ImageLayout.ENDURANCE),
            header.get(ImageLayout.BITS_PER_CELL),
            Restrictions.builder()
                .passes(1 + Byte.toUnsignedInt(header.get(ImageLayout.RESTARTS)))
                .pairing(header.get(ImageLayout.PAIRING) == 0 ? Pairing.NONE : Pairing.DIST3)
                .programUnit(
                    header.getInt(ImageLayout.PROGRAM_UNIT),
                    Byte.toUnsignedInt(header.get(ImageLayout.UNIT_NOP)))
                .unitZeroing(header.get(ImageLayout.UNIT_ZEROING) != 0)
                .build()),
        new Timings(
            header.getDouble(ImageLayout.READ_TIME),
            header.getDouble(ImageLayout.PROGRAM_TIME),
            header.getDouble(ImageLayout.ERASE_TIME)),
        new Faults(
            header.getLong(ImageLayout.SEED),
            header.getInt(ImageLayout.BAD_BLOCKS),
            header.getDouble(ImageLayout.WEAR_SPREAD),
            header.getDouble(ImageLayout.PROGRAM_FAILURES),
            header.getDouble(ImageLayout.ERASE_FAILURES),
            header.getDouble(ImageLayout.BIT_FLIPS)));
  }

  private static Controller controller(ByteBuffer header) {
    int strength = header.getChar(ImageLayout.ECC_STRENGTH);
    return Controller.NONE
        .withScrambling(header.get(ImageLayout.SCRAMBLES) != 0)
        .withEcc(strength == 0 ? Ecc.NONE : Ecc.bch(strength, header.getInt(ImageLayout.ECC_STEP)));
  }

  private static Ageing ageing(ByteBuffer header, ImageFile file) throws IOException {
    long seal = header.getLong(ImageLayout.AGEING_CHECKSUM);
    if (seal == 0) {
      return Ageing.NONE;
    }
    byte[] bytes = new byte[AgeingHeader.SIZE];
    if (file.length() < ImageLayout.HEADER_SIZE) {
      throw file.refusal(CUT_SHORT);
    }
    file.read(ImageLayout.AGEING, bytes, 0, bytes.length);
    if (seal != sealOf(bytes)) {
      throw file.damage(MISMATCH);
    }
    return AgeingHeader.parse(bytes);
  }

  /** Returns a checksum that is never 0. */
  private static long sealOf(byte[] bytes) {
    return Integer.toUnsignedLong(checksum(bytes, bytes.length)) | 1L << Integer.SIZE;
  }

  private static ByteBuffer fieldsOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}

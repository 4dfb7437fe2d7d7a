package dev.womsim.device.image;

import dev.womsim.device.image.chip.CountingChip;
import dev.womsim.device.image.chip.StoredChip;
import dev.womsim.device.image.file.ImageHeader;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.ChipOperation;
import dev.womsim.device.nand.Controller;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Makes and opens chips.
 *
 * <pre>{@code
 * try (Chip chip = Chips.onHeap(Profile.named("slc"))) {
 *   chip.program(0, 0, new byte[] {0x0F});
 *   chip.erase(0);
 * }
 * }</pre>
 *
 * <p>No chip needs JVM flags. An image that is open for writing is mapped into memory: by
 * chronicle-bytes if the JVM has the flags that it needs and allows {@code Unsafe}, and otherwise
 * by the JDK. The file is the same either way.
 *
 * <p>An image is locked while it is open, for one writer or for readers, each in a process of its
 * own. On POSIX systems a process loses that lock if it opens and closes the file by other means.
 */
public final class Chips {
  /** The format of the images that this version creates. */
  public static final int FORMAT_VERSION = ImageLayout.FORMAT_VERSION;

  private Chips() {}

  /** Returns a new chip on the heap. It takes memory as its pages are first programmed. */
  public static Chip onHeap(Profile profile) {
    return StoredChip.onHeap(new ImageLayout(profile)).leaveFactory();
  }

  /** Returns a new {@code ideal} chip on the heap. */
  public static Chip onHeap(Geometry geometry) {
    return onHeap(Profile.ideal(geometry));
  }

  /**
   * Returns a new chip that keeps no contents, for a {@linkplain
   * dev.womsim.device.ftl.Drive#counting counting drive}. It counts operations and block wear, and
   * has the rules and the failures that need no cells. A program drops its bytes. Reading any, and
   * asking for cells, their counts of wear or the injector, gives an {@link IllegalStateException}.
   *
   * @throws IllegalArgumentException if the profile has bit flips, raw bit errors or ECC
   */
  public static Chip counting(Profile profile) {
    return new CountingChip(profile);
  }

  /**
   * Creates a chip in a new, sparse image file.
   *
   * @throws java.nio.file.FileAlreadyExistsException if the file exists, which is then left as it
   *     is
   */
  public static Chip create(Path image, Profile profile) throws IOException {
    return ImageFiles.create(image, profile);
  }

  /** Creates an {@code ideal} chip in a new image file. */
  public static Chip create(Path image, Geometry geometry) throws IOException {
    return create(image, Profile.ideal(geometry));
  }

  /**
   * Creates a chip in an image file, in place of any file of that name.
   *
   * @throws IOException if that file is in use or the new one cannot be made; it then stays
   */
  public static Chip replace(Path image, Profile profile) throws IOException {
    return ImageFiles.replace(image, profile);
  }

  /**
   * Returns a new chip in a temporary image, for one too large for the heap. The file lies in
   * {@code java.io.tmpdir}, and is gone when the chip is closed or the process ends.
   */
  public static Chip temporary(Profile profile) throws IOException {
    return ImageFiles.temporary(profile);
  }

  /** Returns a new {@code ideal} chip in a temporary image. */
  public static Chip temporary(Geometry geometry) throws IOException {
    return temporary(Profile.ideal(geometry));
  }

  /**
   * Tells whether a file begins as an image does. Do not ask this of one that the process has open.
   */
  public static boolean isImage(Path file) throws IOException {
    return Files.isRegularFile(file) && Files.isReadable(file) && ImageHeader.begins(file);
  }

  /**
   * Opens an image with its profile, cells, counts and wear. Each block is checked against its
   * checksum when it is first used.
   *
   * @throws IOException if the file is in use, or no whole image of a known format; it is left as
   *     it is
   */
  public static Chip open(Path image) throws IOException {
    return ImageFiles.open(image);
  }

  /**
   * Opens an image as {@link #open} does, but never changes the file, not even its count of reads.
   * Whatever would change the chip throws an {@link IllegalStateException}.
   */
  public static Chip openReadOnly(Path image) throws IOException {
    return ImageFiles.openReadOnly(image);
  }

  /**
   * Brings an image to the newest format, with its cells as they are. Earlier releases then refuse
   * it.
   *
   * @throws IOException as {@link #open} does
   */
  public static void upgrade(Path image) throws IOException {
    ImageFiles.upgrade(image);
  }

  /**
   * Gives an image of format 2 another ECC or scrambler. A drive that it holds can then not be
   * read, until the old one is set again.
   *
   * @throws IOException as {@link #open} does
   */
  public static void setController(Path image, Controller controller) throws IOException {
    ImageFiles.setController(image, controller);
  }

  /**
   * Returns a view of a chip that tells a listener of each operation made through it, right after
   * it and on its thread. Closing the view closes the chip. The listener may ask the chip for its
   * counts and wear, but must not change it. What it throws reaches the caller, as a failure of the
   * chip would.
   */
  public static Chip watched(Chip chip, Consumer<? super ChipOperation> listener) {
    return new WatchedChip(chip, Objects.requireNonNull(listener));
  }
}

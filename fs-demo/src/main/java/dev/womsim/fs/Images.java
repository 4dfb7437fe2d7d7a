package dev.womsim.fs;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The file systems that the provider has opened. Each owns its chip, and stays until closed. */
final class Images {
  /** By the real path of the image. */
  private static final Map<Path, FlashFileSystem> OPEN = new ConcurrentHashMap<>();

  private Images() {}

  static Optional<FlashFileSystem> find(Path image) {
    try {
      return Optional.ofNullable(OPEN.get(image.toRealPath()));
    } catch (IOException lostItsName) {
      return Optional.ofNullable(OPEN.get(image));
    }
  }

  /** It does not look into one that is open here, which would cost the process its lock. */
  static boolean isImage(Path file) throws IOException {
    return file.getFileSystem().equals(FileSystems.getDefault())
        && (find(file).isPresent() || Chips.isImage(file));
  }

  static synchronized FlashFileSystem open(Path image, Map<String, ?> env) throws IOException {
    ImageOptions options = ImageOptions.of(env);
    if (find(image).isPresent()) {
      throw new FileSystemAlreadyExistsException(image + " is mounted: close that first");
    }
    boolean isNew = options.creates() && Files.notExists(image);
    boolean readOnly = !isNew && options.readOnly().orElseGet(() -> !Files.isWritable(image));
    if (!isNew && options.upgrades()) {
      Chips.upgrade(image);
    }
    Chip chip =
        isNew
            ? Chips.create(image, options.chip())
            : readOnly ? Chips.openReadOnly(image) : Chips.open(image);
    try {
      Path real = image.toRealPath();
      FlashFileSystem system = mount(chip, options, readOnly);
      system.own(ImageUri.prefixOf(real), () -> release(real, system, chip));
      OPEN.put(real, system);
      return system;
    } catch (IOException | RuntimeException e) {
      try (chip) {
        throw e;
      } finally {
        if (isNew) {
          Files.deleteIfExists(image);
        }
      }
    }
  }

  /** Only a chip that holds nothing is formatted. */
  private static FlashFileSystem mount(Chip chip, ImageOptions options, boolean readOnly)
      throws IOException {
    if (options.creates()
        && !readOnly
        && IntStream.range(0, chip.geometry().blocks())
            .allMatch(block -> chip.isBlank(block) || chip.isBad(block))) {
      return (FlashFileSystem)
          FlashFileSystems.format(chip, options.scheme(), options.only(Options.OF_FORMAT));
    }
    Map<String, Object> toMount = options.only(Options.OF_MOUNT);
    toMount.put("readOnly", readOnly);
    return (FlashFileSystem) FlashFileSystems.mount(chip, toMount);
  }

  private static synchronized void release(Path image, FlashFileSystem system, Chip chip)
      throws IOException {
    OPEN.remove(image, system);
    try {
      chip.close();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }
}

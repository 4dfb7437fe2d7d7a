package dev.womsim.device.image;

import dev.womsim.device.image.chip.StoredChip;
import dev.womsim.device.image.file.Checksums;
import dev.womsim.device.image.file.ImageFile;
import dev.womsim.device.image.file.ImageHeader;
import dev.womsim.device.image.file.Journal;
import dev.womsim.device.image.file.JournalledStore;
import dev.womsim.device.image.file.MappedImage;
import dev.womsim.device.image.file.Snapshot;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.Store;
import dev.womsim.device.image.store.Words;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Controller;
import dev.womsim.device.nand.Profile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Creates and opens image files, and leaves none behind half made or locked. */
final class ImageFiles {
  /** So much of the block table is no hole, which a full file system in memory could not map. */
  private static final int SOLID_BYTES = 1 << 24;

  private interface Use {
    StoredChip of(ImageFile file) throws IOException;
  }

  private interface MappedUse {
    StoredChip of(Store store) throws IOException;
  }

  private ImageFiles() {}

  static Chip create(Path image, Profile profile) throws IOException {
    if (Files.exists(image, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(image.toString());
    }
    make(image, profile, false);
    return open(image);
  }

  static Chip replace(Path image, Profile profile) throws IOException {
    if (!Files.exists(image)) {
      return create(image, profile);
    }
    ImageFile locked = ImageFile.open(image, true);
    try (locked) {
      make(image.toRealPath(), profile, true);
    }
    return open(image);
  }

  static Chip temporary(Profile profile) throws IOException {
    ImageLayout layout = new ImageLayout(profile);
    Path image = Files.createTempFile("womsim", ".img");
    try {
      return using(
          image,
          true,
          file -> {
            begin(file, layout);
            return mapped(file, layout, store -> StoredChip.passing(layout, store).leaveFactory());
          });
    } finally {
      // Where an open file can lose its name, even a killed process leaves nothing behind.
      if (!image.toFile().delete()) {
        image.toFile().deleteOnExit();
      }
    }
  }

  static Chip open(Path image) throws IOException {
    return using(
        image,
        true,
        file -> {
          // All that could refuse the image is tried first where it cannot touch the file.
          snapshot(file);
          ImageLayout layout = ImageHeader.read(file);
          Journal.recover(file, layout);
          return mapped(
              file,
              layout,
              store ->
                  StoredChip.kept(
                      layout,
                      layout.mayHaveJournal()
                          ? new JournalledStore(store, file, layout.regionSize())
                          : store,
                      file));
        });
  }

  static Chip openReadOnly(Path image) throws IOException {
    return using(image, false, ImageFiles::snapshot);
  }

  /** Formats differ in what may be written, so only the header's version changes. */
  static void upgrade(Path image) throws IOException {
    rewriteHeader(image, layout -> layout);
  }

  static void setController(Path image, Controller controller) throws IOException {
    rewriteHeader(
        image,
        layout -> {
          if (layout.version() == 1) {
            throw new IllegalArgumentException(
                "ECC and scrambling need an image of format 2: upgrade this one first");
          }
          return new ImageLayout(
              layout.profile().withController(controller), layout.version(), layout.markByte());
        });
  }

  private static void rewriteHeader(Path image, UnaryOperator<ImageLayout> change)
      throws IOException {
    try (ImageFile file = ImageFile.open(image, true)) {
      // It refuses an image that is damaged.
      snapshot(file);
      byte[] header = ImageHeader.of(change.apply(ImageHeader.read(file)));
      file.write(0, header, 0, header.length);
      file.sync();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** Makes an image under another name first, so that its own never stands for half of one. */
  private static void make(Path image, Profile profile, boolean replacing) throws IOException {
    ImageLayout layout = new ImageLayout(profile);
    Path fresh = image.resolveSibling(".womsim-" + UUID.randomUUID());
    try {
      Files.createFile(fresh);
      using(
              fresh,
              true,
              file -> {
                begin(file, layout);
                return mapped(
                    file, layout, store -> StoredChip.kept(layout, store, file).leaveFactory());
              })
          .close();
      if (replacing) {
        Files.move(fresh, image, StandardCopyOption.ATOMIC_MOVE);
      } else {
        name(fresh, image);
      }
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(String.valueOf(fresh.toAbsolutePath().getParent()));
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(image.toString());
    } catch (FileAlreadyExistsException e) {
      throw e;
    } catch (IOException e) {
      throw new IOException(
          String.valueOf(e.getMessage()).replace(fresh.toString(), image.toString()), e);
    } finally {
      Files.deleteIfExists(fresh);
    }
  }

  /** A link fails if the name was taken meanwhile. A move only looks first, but works anywhere. */
  private static void name(Path fresh, Path image) throws IOException {
    try {
      Files.createLink(image, fresh);
    } catch (IOException | UnsupportedOperationException e) {
      Files.move(fresh, image);
    }
  }

  private static StoredChip snapshot(ImageFile file) throws IOException {
    ImageLayout layout = ImageHeader.read(file);
    return StoredChip.kept(layout, Snapshot.of(file, layout), file);
  }

  private static void begin(ImageFile file, ImageLayout layout) throws IOException {
    byte[] header = ImageHeader.ofNew(layout);
    Words.set(header, ImageLayout.STATE, Checksums.beingWritten());
    try {
      file.growTo(layout.regionSize());
      file.allocate(0, Math.min(layout.redoRecord(), SOLID_BYTES), false);
      file.write(0, header, 0, header.length);
    } catch (IOException e) {
      throw file.failureToWrite(e);
    }
  }

  /** Opens a file for a chip, and closes it if none comes of it. */
  private static Chip using(Path image, boolean writing, Use use) throws IOException {
    ImageFile file = ImageFile.open(image, writing);
    boolean taken = false;
    try {
      StoredChip chip = use.of(file);
      taken = true;
      return writing ? new GuardedChip(chip) : chip;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } finally {
      if (!taken) {
        file.close();
      }
    }
  }

  private static StoredChip mapped(ImageFile file, ImageLayout layout, MappedUse use)
      throws IOException {
    Store store = new MappedImage(file, layout.regionSize());
    try {
      return use.of(store);
    } catch (IOException | RuntimeException e) {
      store.close();
      throw e;
    }
  }
}

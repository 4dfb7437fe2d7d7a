package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.image.chip.StoredChip;
import dev.womsim.device.image.file.ImageFile;
import dev.womsim.device.image.file.MappedImage;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Store;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import dev.womsim.device.nand.Rules.Overwrite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Copies an image at every write to its mapping, and halfway through each, as a kill would find it.
 */
class KilledImageTest {
  private static final Profile PROFILE =
      Profile.ideal(new Geometry(2, 3, 16, 4))
          .withRules(Rules.IDEAL.withNop(2).withOverwrite(Overwrite.AND));

  @TempDir Path folder;

  private final List<byte[]> moments = new ArrayList<>();

  @Test
  void everyOperationIsDoneOrNotDoneAtEveryMoment() throws IOException {
    Path image = folder.resolve("chip.img");
    Chips.create(image, PROFILE).close();
    Chip twin = Chips.onHeap(PROFILE);
    ImageFile file = ImageFile.open(image, true);
    ImageLayout layout = new ImageLayout(PROFILE);
    Store mapped = new MappedImage(file, layout.regionSize());
    Chip chip = StoredChip.kept(layout, () -> new Watched(mapped.nextRegion(), image), file);
    int checked = 0;
    try {
      for (int seed = 0; seed < 40; seed++) {
        List<Object> before = ChipState.of(twin);
        ChipState.change(twin, new Random(seed * 7919L));
        ChipState.change(chip, new Random(seed * 7919L));
        checked += checkMoments(before, ChipState.of(twin));
      }
      chip.close();
      checked += checkMoments(ChipState.of(twin), ChipState.of(twin));
    } finally {
      mapped.close();
    }
    assertThat(twin.cellWear().summary().max()).as("carries reach a second plane").isGreaterThan(2);
    assertThat(checked).isGreaterThan(500);
  }

  private int checkMoments(List<Object> before, List<Object> after) throws IOException {
    Path copy = folder.resolve("killed.img");
    int count = moments.size();
    for (int i = 0; i < count; i++) {
      Files.write(copy, moments.get(i));
      List<Object> seen;
      try (Chip reader = Chips.openReadOnly(copy)) {
        seen = ChipState.of(reader);
      }
      assertThat(seen).isIn(before, after);
      assertThat(Files.readAllBytes(copy)).isEqualTo(moments.get(i));
      // A writer costs a sync, so not every moment gets one.
      if (i % 7 == 3) {
        Chips.open(copy).close();
        try (Chip reader = Chips.openReadOnly(copy)) {
          assertThat(ChipState.of(reader)).isEqualTo(seen);
        }
      }
    }
    moments.clear();
    return count;
  }

  private final class Watched implements Region {
    private final Region region;
    private final Path image;

    Watched(Region region, Path image) {
      this.region = region;
      this.image = image;
    }

    @Override
    public void read(long at, byte[] into, int offset, int length) {
      region.read(at, into, offset, length);
    }

    @Override
    public void write(long at, byte[] from, int offset, int length) {
      region.write(at, from, offset, length / 2);
      copy();
      region.write(at, from, offset, length);
    }

    @Override
    public void clear(long at, long length) {
      region.clear(at, length);
      copy();
    }

    @Override
    public long word(long at) {
      return region.word(at);
    }

    @Override
    public void putWord(long at, long value) {
      copy();
      region.putWord(at, value);
      copy();
    }

    @Override
    public boolean compareAndSetWord(long at, long expected, long value) {
      return region.compareAndSetWord(at, expected, value);
    }

    private void copy() {
      try {
        moments.add(Files.readAllBytes(image));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}

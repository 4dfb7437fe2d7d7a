package dev.womsim.device.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.image.chip.StoredChip;
import dev.womsim.device.image.store.HeapRegion;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.nand.Rules;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageCopiesTest {
  private static final int PAGE = 1024;

  /** Each array that data reached the store in. */
  private final List<byte[]> stored = new ArrayList<>();

  /** Each array that the codec was given, in order. */
  private final List<byte[]> encoded = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void plainPageGoesFromTheHostToOneBufferAndFromThereToTheStore(int bitsPerCell) {
    Profile profile =
        Profile.ideal(new Geometry(4, 4, PAGE, 32))
            .withRules(Rules.IDEAL.withBitsPerCell(bitsPerCell));
    ImageLayout layout = new ImageLayout(profile);
    Chip chip =
        StoredChip.passing(
            layout,
            () ->
                spy(
                    Region.class,
                    new HeapRegion(layout.redoRecord(), layout.regionSize()),
                    stored));
    chip.cellWear().stop();
    Drive drive = Drive.format(chip, new SpiedPlain(), 4);
    byte[] host = new byte[3 * PAGE];
    stored.clear();

    drive.write(0, host, PAGE, PAGE);

    assertThat(encoded).hasSize(2);
    assertThat(encoded.get(0)).isSameAs(host);
    assertThat(stored).singleElement().isSameAs(encoded.get(1));
  }

  @Test
  void chipOfAUserTakesTwoArraysAsOne() {
    Chip inner = Chips.onHeap(new Geometry(1, 1, 8, 2));
    InvocationHandler released =
        (self, method, args) ->
            method.isDefault()
                ? InvocationHandler.invokeDefault(self, method, args)
                : method.invoke(inner, args);
    Chip chip =
        (Chip)
            Proxy.newProxyInstance(
                Chip.class.getClassLoader(), new Class<?>[] {Chip.class}, released);
    byte[] data = new byte[3];
    byte[] tail = new byte[3];

    chip.program(0, 0, 5, new byte[] {9, 1, 2, 3}, 1, 3, new byte[] {4, 9}, 1);
    chip.read(0, 0, 6, data, 1, 2, tail, 2);

    assertThat(inner.counts()).isEqualTo(new Counts(1, 1, 0, 7 + 7 + 6 + 7));
    assertThat(inner.read(0, 0)).containsExactly(-1, -1, -1, -1, -1, 1, 2, 3, 4, -1);
    assertThat(data).containsExactly(0, 2, 3);
    assertThat(tail).containsExactly(4, -1, 0);
  }

  /** Notes the arrays of every call that moves a page's length. */
  private static <T> T spy(Class<T> type, T real, List<byte[]> seen) {
    InvocationHandler handler =
        (self, method, args) -> {
          boolean movesPage = args != null && Arrays.asList(args).contains(PAGE);
          for (int i = 0; movesPage && i < args.length; i++) {
            if (args[i] instanceof byte[] bytes) {
              seen.add(bytes);
            }
          }
          return method.invoke(real, args);
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private final class SpiedPlain implements Scheme {
    @Override
    public String name() {
      return "plain";
    }

    @Override
    public PageCodec codec(int pageSize, int spareBytes) {
      return spy(PageCodec.class, Scheme.plain().codec(pageSize, spareBytes), encoded);
    }
  }
}

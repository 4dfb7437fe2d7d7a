package dev.womsim.tools.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jpountz.lz4.LZ4Factory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContentsTest {
  private static final int PAGE = 4096;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {512, 2048, 4096, 16384})
  void everyRatioIsMetWithinTwoHundredthsThroughChurnAndSectorWrites(int pageSize)
      throws IOException {
    for (int percent = 2; percent <= 100; percent += 2) {
      double ratio = percent / 100.0;
      Contents contents = contents("ratio:" + ratio, 0.3, pageSize);
      byte[] page = new byte[pageSize];
      for (int write = 0; write < 8; write++) {
        contents.make(0, page, write % 2 * (pageSize - 512), pageSize);
        int size = LZ4Factory.safeInstance().fastCompressor().compress(page).length;
        assertThat((double) size / pageSize).isCloseTo(ratio, within(0.02));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "random, 1",
    "random, 0.25",
    "random, 0.0001",
    "ratio:0.6, 1",
    "ratio:0.6, 0.01",
    "ratio:0.1, 0.02",
    "random, 0"
  })
  void churnIsTheShareOfBytesThatChange(String model, double churn) throws IOException {
    Contents contents = contents(model, churn, PAGE);
    byte[] page = new byte[PAGE];
    contents.make(5, page, 0, PAGE);
    assertThat(BitSet.valueOf(page).cardinality() / (8.0 * PAGE)).isCloseTo(0.5, within(0.03));
    long changed = 0;
    for (int write = 0; write < 4000; write++) {
      byte[] old = page.clone();
      contents.make(5, page, 0, PAGE);
      changed += IntStream.range(0, PAGE).filter(i -> old[i] != page[i]).count();
    }
    assertThat(changed / 4000.0 / PAGE).isCloseTo(churn, withinPercentage(5));
  }

  @Test
  void fileGivesItsOwnPagesWhole() throws IOException {
    Path file =
        Files.writeString(folder.resolve("text"), "a".repeat(PAGE) + "b".repeat(PAGE) + "c");
    Contents contents = contents("file:" + file, 0.5, PAGE);
    Set<String> pages = new HashSet<>();
    for (int logicalPage = 0; logicalPage < 50; logicalPage++) {
      byte[] page = new byte[PAGE];
      contents.make(logicalPage, page, 0, PAGE);
      pages.add(new String(page, StandardCharsets.US_ASCII));
    }
    assertThat(pages)
        .containsExactlyInAnyOrder("a".repeat(PAGE), "b".repeat(PAGE), "c" + "a".repeat(PAGE - 1));
  }

  private static Contents contents(String model, double churn, int pageSize) throws IOException {
    return new Contents(DataModel.named(model, pageSize), churn, new SplittableRandom(1));
  }
}

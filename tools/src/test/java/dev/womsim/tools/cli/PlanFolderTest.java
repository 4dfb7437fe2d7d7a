package dev.womsim.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanFolderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a,b", "5\" disk", "back\\slash, 100% #1?", "table:x+y; ${HOME} 'z' "})
  void planFindsItsTableInAFolderOfAnyName(String name) throws IOException {
    Path home = Files.createDirectory(folder.resolve(name));
    Files.writeString(home.resolve("rs.txt"), "00 000 111\n01 100 011\n10 010 101\n11 001 110\n");
    Path plan =
        Files.writeString(
            home.resolve("plan.toml"),
            SweepTest.SMALL + "op = 2\ncontrols = false\nscheme = ['wom:table:rs.txt', 'plain']");

    Cli.json("sweep @ --no-page --out @", plan, home.resolve("out"));

    JsonNode rows = Cli.parse(Files.readString(home.resolve("out/results.json"))).get("rows");
    assertThat(rows.findValuesAsText("scheme"))
        .containsExactlyInAnyOrder("wom:table:rs.txt", "plain");
  }
}

package dev.womsim.tools.cli.store;

import static dev.womsim.tools.cli.Cli.assertRefused;
import static dev.womsim.tools.cli.Cli.json;
import static dev.womsim.tools.cli.Cli.womsim;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.womsim.tools.Outside.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreCommandTest {
  @TempDir Path folder;
  private Path image;

  @BeforeEach
  void makeStore() {
    image = folder.resolve("nor.img");
    json("image create @ --chip nor --blocks 2", image);
    json("store format @", image);
    json("store create @ serial --type register --bits 64", image);
    json("store create @ boots --type counter", image);
    json("store create @ peak --type max --bits 8", image);
  }

  @Test
  void valuesOutliveEachCommandAndReadingChangesNothing() throws IOException {
    for (String change :
        List.of(
            "set @ serial 0xffffffffffffffff",
            "add @ boots",
            "add @ boots 41",
            "set @ peak 9",
            "set @ peak 7")) {
      json("store " + change, image);
    }
    byte[] before = Files.readAllBytes(image);

    JsonNode serial = json("store get @ serial", image);
    assertThat(serial.get("name").asText()).isEqualTo("serial");
    assertThat(serial.get("value")).hasToString("18446744073709551615");
    assertThat(womsim("store get @ boots", image).out().strip()).isEqualTo("42");
    assertThat(json("store ls @", image).findValuesAsText("value")).endsWith("42", "9");
    assertThat(json("store check @", image).get("values").asInt()).isEqualTo(3);
    assertThat(Files.readAllBytes(image)).isEqualTo(before);
  }

  @Test
  void checkTellsOfOneWrongCellAndFailsOnTwo() {
    json("image flip @ --block 0 --page 0 --bit 50", image);
    assertThat(json("store check @", image).get("correctedCells").asInt()).isOne();

    json("image flip @ --block 0 --page 0 --bit 51", image);
    Ended check = womsim("store check @", image);
    assertThat(check.status()).isOne();
    assertThat(check.err()).hasLineCount(1).contains("damaged");
  }

  @Test
  void badInputGetsOneLineAndLosesNothing() {
    Map.of(
            "format @", "--force",
            "create @ boots", "already",
            "create @ a,b", "is impossible",
            "create @ x --bits 65", "1 to 64",
            "set @ boots 1", "add to it",
            "add @ peak", "set it",
            "set @ peak 256", "0 to 255",
            "set @ peak 1.5", "whole number",
            "get @ none", "create it")
        .forEach((words, message) -> assertRefused(womsim("store " + words, image), message));
    assertThat(json("store ls @", image).get("values")).hasSize(3);

    json("store format @ --force", image);
    assertThat(json("store ls @", image).get("values")).isEmpty();
  }

  @Test
  void chipWhoseRulesForbidAStoreIsRefusedWithTheRule() {
    Map.of("slc", "NOP 4", "nrf52840", "each 4 bytes")
        .forEach(
            (chip, rule) -> {
              Path other = folder.resolve(chip);
              json("image create @ --blocks 2 --chip " + chip, other);
              Ended ended = womsim("store format @", other);
              assertThat(ended.status()).isOne();
              assertThat(ended.err()).hasLineCount(1).contains(rule);
            });
  }
}

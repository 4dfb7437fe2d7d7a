package dev.womsim.tools.cli.store;

import dev.womsim.device.nand.Chip;
import dev.womsim.registers.ObjectType;
import dev.womsim.registers.store.RegisterStore;
import dev.womsim.tools.cli.image.ImageArguments;
import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.report.store.StoreCheckReport;
import dev.womsim.tools.report.store.StoreReports;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code womsim store}. The store has all blocks of its image. */
@Command(
    name = "store",
    description = "Keep named registers, counters and max registers on an image.",
    footer = {
      "%nValues are unsigned. A name has 1 to 32 ASCII letters, digits and _ . / : -, and "
          + "does not begin with -. get, ls and check never change the image. The status is 2 for"
          + " a wrong name, type or value, and 1 if the store is missing, damaged, full or worn "
          + "out.",
      "%n--json gives name, type, bits and value. ls gives a list of those as values, "
          + "format gives blocks, and check gives ok, problem, values, correctedCells, badBlocks "
          + "and hasSpareBlock."
    })
public final class StoreCommand {
  enum Type {
    REGISTER,
    COUNTER,
    MAX
  }

  @Command(
      name = "format",
      description = {
        "Put an empty store into all blocks of the chip.",
        "It destroys data on the chip only with --force."
      })
  int format(@Mixin ImageArguments image) throws IOException {
    if (Files.notExists(image.file())) {
      throw new IllegalArgumentException(
          image.file()
              + ": there is no such file; make it with 'womsim image create --chip nor --blocks 2'");
    }
    return image.writing(
        List.of(),
        chip -> {
          int blocks = chip.geometry().blocks();
          // A chip whose rules forbid a store is refused first, since --force would not help.
          chip.cellsOf(0);
          if (!image.isForced()
              && IntStream.range(0, blocks)
                  .anyMatch(block -> !chip.isBlank(block) && !chip.isBad(block))) {
            throw new IllegalArgumentException(
                image.file()
                    + " is not blank: give --force to destroy what it holds, or name another image");
          }
          RegisterStore.format(chip, 0, blocks);
          return StoreReports.formatted(chip.geometry());
        });
  }

  @Command(name = "create", description = "Create a named value, which starts at 0.")
  int create(
      @Mixin ImageArguments image,
      @Parameters(index = "1", paramLabel = "NAME", description = "The name of the value.")
          String name,
      @Option(
              names = "--type",
              paramLabel = "TYPE",
              defaultValue = "register",
              description =
                  "register (default), counter, or max, which keeps the largest value set.")
          Type type,
      @Option(
              names = "--bits",
              paramLabel = "M",
              description = "Its width, up to 64 (default: 32, or 64 for a counter).")
          @Nullable Integer bits)
      throws IOException {
    int width =
        Given.within("--bits", bits, 1, Long.SIZE)
            .orElse(type == Type.COUNTER ? Long.SIZE : Integer.SIZE);
    return changing(
        image, name, store -> store.create(name, ObjectType.valueOf(type.name()), width));
  }

  @Command(name = "set", description = "Write a register, or raise a max register.")
  int set(
      @Mixin ImageArguments image,
      @Parameters(index = "1", paramLabel = "NAME", description = "The name of the value.")
          String name,
      @Parameters(
              index = "2",
              paramLabel = "VALUE",
              description = "In decimal, or in hex after 0x.")
          String text)
      throws IOException {
    long value = unsigned("VALUE", text);
    return changing(image, name, store -> store.set(name, value));
  }

  @Command(name = "add", description = "Add to a counter. A sum that would not fit is refused.")
  int add(
      @Mixin ImageArguments image,
      @Parameters(index = "1", paramLabel = "NAME", description = "The name of the value.")
          String name,
      @Parameters(
              index = "2",
              arity = "0..1",
              paramLabel = "AMOUNT",
              defaultValue = "1",
              description = "What to add (default: 1).")
          String text)
      throws IOException {
    long amount = unsigned("AMOUNT", text);
    return changing(image, name, store -> store.add(name, amount));
  }

  @Command(name = "get", description = "Print a value.")
  int get(
      @Mixin ImageArguments image,
      @Parameters(index = "1", paramLabel = "NAME", description = "The name of the value.")
          String name)
      throws IOException {
    return image.reading(List.of(), chip -> StoreReports.value(open(chip).describe(name)));
  }

  @Command(name = "ls", description = "List all values.")
  int ls(@Mixin ImageArguments image) throws IOException {
    return image.reading(List.of(), chip -> StoreReports.list(open(chip).list()));
  }

  @Command(
      name = "check",
      description = "Verify the checksums of the header, entries and names, and read every value.")
  int check(@Mixin ImageArguments image) throws IOException {
    return image.reading(List.of(), StoreCheckReport::of);
  }

  private static int changing(ImageArguments image, String name, Consumer<RegisterStore> change)
      throws IOException {
    return image.writing(
        List.of(),
        chip -> {
          RegisterStore store = open(chip);
          change.accept(store);
          return StoreReports.changed(store.describe(name));
        });
  }

  private static RegisterStore open(Chip chip) {
    return RegisterStore.open(chip, 0, chip.geometry().blocks());
  }

  private static long unsigned(String what, String text) {
    boolean hex = text.startsWith("0x");
    try {
      return Long.parseUnsignedLong(hex ? text.substring(2) : text, hex ? 16 : 10);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          what
              + " '"
              + text
              + "' is impossible: use a whole number from 0 to 2^64 - 1, in decimal or after 0x",
          e);
    }
  }
}

package dev.womsim.tools.nbd;

import static dev.womsim.tools.nbd.Client.FLUSH;
import static dev.womsim.tools.nbd.Client.FUA;
import static dev.womsim.tools.nbd.Client.READ;
import static dev.womsim.tools.nbd.Client.TRIM;
import static dev.womsim.tools.nbd.Client.WRITE;
import static dev.womsim.tools.nbd.Client.WRITE_ZEROES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.womcodes.Schemes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class ServerTest {
  private static final int PAGE = 512;
  private static final int SIZE = 128 * PAGE;

  @TempDir Path folder;

  private final Chip chip = Chips.onHeap(new Geometry(24, 8, PAGE, 64));
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private Path socket;
  private Export export;
  private Server server;

  @BeforeEach
  void format() throws IOException {
    socket = folder.resolve("s");
    Drive.format(chip, Schemes.named("lz4+rs"), SIZE / PAGE);
    start(false, Server.PATIENCE);
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  @Test
  void optionsGetTheRepliesOfTheSpecification() throws IOException {
    try (Client client = new Client(socket)) {
      client.send(Client.flags(1), Client.option(3, new byte[0]));
      assertThat(List.of(client.optionReply(3), client.optionReply(3)))
          .containsExactly("2 00000000", "1");
      assertThat(answer(client, 8, ""))
          .as("structured replies are unsupported")
          .isEqualTo("80000001");
      assertThat(answer(client, 3, "00")).as("LIST has no data").isEqualTo("80000003");
      assertThat(answer(client, 7, "7fffffff0000"))
          .as("the name is cut short")
          .isEqualTo("80000003");
      assertThat(answer(client, 7, "00000001410000"))
          .as("there is no export A")
          .isEqualTo("80000006");
      assertThat(answer(client, 7, "00".repeat(20_000))).isEqualTo("80000009");
      for (int infoOrGo : List.of(6, 7)) {
        // Flags: has flags, flush, FUA, trim, write zeroes and several connections.
        assertThat(answer(client, infoOrGo, "0000000000010003"))
            .isEqualTo("3 0000" + "0000000000010000" + "016d");
        assertThat(client.optionReply(infoOrGo))
            .isEqualTo("3 0003" + "00000001" + "00000200" + "02000000");
        assertThat(client.optionReply(infoOrGo)).isEqualTo("1");
      }
      assertThat(client.read(0, 3)).containsOnly(0);
    }
  }

  @Test
  void exportNameIsPaddedForAClientThatWantsItAndAbortIsAcknowledged() throws IOException {
    try (Client old = new Client(socket);
        Client leaving = new Client(socket);
        Client strange = new Client(socket)) {
      old.send(Client.flags(1), Client.option(1, new byte[0]));
      assertThat(old.bytes(134)).asHexString().isEqualTo("0000000000010000016D" + "00".repeat(124));
      assertThat(old.call(0, FLUSH, 0, 0)).isZero();

      leaving.send(Client.flags(1));
      assertThat(answer(leaving, 2, "")).isEqualTo("1");
      assertThat(leaving.isDropped()).isTrue();

      strange.send(Client.flags(5));
      assertThat(strange.isDropped()).isTrue();
    }
  }

  @Test
  void pipelinedUnalignedRequestsOfSeveralClientsActAsOnAnArray() throws Exception {
    byte[] model = new byte[SIZE];
    ExecutorService threads = Executors.newCachedThreadPool();
    // The clients' ranges meet within pages.
    List<Callable<Object>> clients =
        IntStream.range(0, 3)
            .<Callable<Object>>mapToObj(i -> () -> scribble(model, i * (SIZE / 3), SIZE / 3))
            .toList();
    for (Future<Object> done : threads.invokeAll(clients)) {
      done.get();
    }
    threads.shutdown();

    try (Client client = Client.of(socket)) {
      assertThat(client.read(0, SIZE)).isEqualTo(model);
    }
    assertThat(chip.counts().erases()).isGreaterThan(24);
    assertThat(export.activity().errors()).isZero();
    assertThat(export.activity().connections()).isEqualTo(4);
  }

  @Test
  void trimFreesThePagesThatLieWhollyInIt() throws IOException {
    byte[] ones = new byte[3 * PAGE];
    Arrays.fill(ones, (byte) 1);
    try (Client client = Client.of(socket)) {
      client.call(0, WRITE, 0, ones.length, ones);
      assertThat(client.call(FUA, TRIM, 1, 3 * PAGE - 2)).isZero();
      assertThat(client.read(PAGE, PAGE)).containsOnly(0);
      assertThat(List.of(client.read(0, 1)[0], client.read(3 * PAGE - 1, 1)[0]))
          .containsOnly((byte) 1);
    }
    assertThat(export.activity().flushes()).as("FUA flushes").isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 65535, 2, 22", "0, 1, 65535, 2, 28", "0, 4, 65536, 1, 22", "0, 6, 1, -1, 28",
        "0, 0, -1, 2, 22",
    "0, 0, 0, -1, 22", "0, 1, 0, 33554433, 22", "0, 99, 0, 0, 22", "2, 1, 0, 2, 22",
        "0, 3, 0, 1, 22"
  })
  void badRequestGetsItsErrorAndTheClientGoesOn(
      int flags, int type, long offset, int length, int error) throws IOException {
    byte[] payload = new byte[type == WRITE ? length : 0];
    Arrays.fill(payload, (byte) 1);
    try (Client client = Client.of(socket)) {
      assertThat(client.call(flags, type, offset, length, payload)).isEqualTo(error);
      assertThat(client.read(0, SIZE)).containsOnly(0);
    }
  }

  @Test
  void clientsThatStallOrBreakTheProtocolAreDroppedAndAnIdleOneStays() throws IOException {
    start(false, Duration.ofSeconds(2));
    try (Client idle = Client.of(socket);
        Client silent = new Client(socket);
        Client halfway = Client.of(socket);
        Client garbled = Client.of(socket);
        Client huge = Client.of(socket)) {
      halfway.ask(0, WRITE, 0, 100, (byte) 1, (byte) 2);
      garbled.send(new byte[28]);
      huge.ask(0, WRITE, 0, -1);
      assertThat(List.of(silent, halfway, garbled, huge)).allMatch(Client::isDropped);
      assertThat(idle.read(0, SIZE)).containsOnly(0);
    }
  }

  @Test
  void clientThatNeverReadsAndManyThatNeverSpeakHoldUpNoOther() throws IOException {
    List<Client> others = new ArrayList<>(List.of(Client.of(socket)));
    for (int i = 0; i < 100; i++) {
      others.get(0).ask(0, READ, 0, SIZE);
    }
    for (int i = 0; i < 2 * Server.MAX_CLIENTS; i++) {
      others.add(new Client(socket));
    }
    try (Client client = Client.of(socket)) {
      assertThat(client.call(0, WRITE, 7, 1, (byte) 9)).isZero();
      assertThat(client.read(7, 1)).containsExactly(9);
    }
    for (Client other : others) {
      other.close();
    }
  }

  @Test
  void damagedPageIsAnErrorOfItsReadsAlone() throws IOException {
    try (Client client = Client.of(socket)) {
      client.call(0, WRITE, 0, 1, (byte) 1);
      client.call(0, WRITE, PAGE, 1, (byte) 2);
      chip.injector().flip(0, 1, 0);
      assertThat(client.call(0, READ, 0, 1)).isEqualTo(5);
      assertThat(client.read(PAGE, 1)).containsExactly(2);
    }
    assertThat(warnings).hasSize(1);
  }

  @Test
  void readOnlyExportRefusesChangesAndAnEndedOneEverything() throws IOException {
    start(true, Server.PATIENCE);
    try (Client client = Client.of(socket)) {
      assertThat(client.call(0, WRITE, 0, 1, (byte) 1)).isEqualTo(1);
      assertThat(client.call(0, TRIM, 0, PAGE)).isEqualTo(1);
      assertThat(client.read(0, 1)).containsExactly(0);
      export.end();
      assertThat(client.call(0, READ, 0, 1)).isEqualTo(108);
    }
  }

  @Test
  void socketIsItsOwnersAloneAndReplacesOnlyADeadOne() throws IOException {
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket)))
        .isEqualTo("rw-------");
    assertThatThrownBy(() -> Listener.onUnixSocket(socket)).hasMessageContaining("in use");
    Path file = Files.writeString(folder.resolve("f"), "mine");
    assertThatThrownBy(() -> Listener.onUnixSocket(file)).hasMessageContaining("is not a socket");
    assertThat(file).hasContent("mine");

    Path dead = folder.resolve("d");
    Listener.onUnixSocket(dead).channel().close();
    Listener.onUnixSocket(dead).close();
    assertThat(dead).doesNotExist();
  }

  private Object scribble(byte[] model, int start, int range) throws IOException {
    Random random = new Random(start);
    try (Client client = Client.of(socket)) {
      for (int batch = 0; batch < 30; batch++) {
        for (int i = 0; i < 16; i++) {
          byte[] bytes = new byte[random.nextInt(4 * PAGE)];
          int at = start + random.nextInt(range - bytes.length);
          if (random.nextInt(4) == 0) {
            client.ask(random.nextInt(4), WRITE_ZEROES, at, bytes.length);
          } else {
            random.nextBytes(bytes);
            client.ask(random.nextInt(2), WRITE, at, bytes.length, bytes);
          }
          System.arraycopy(bytes, 0, model, at, bytes.length);
        }
        for (int i = 0; i < 16; i++) {
          assertThat(client.reply()).isZero();
        }
        assertThat(client.read(start, range))
            .isEqualTo(Arrays.copyOfRange(model, start, start + range));
      }
      return client;
    }
  }

  private static String answer(Client client, int option, String hex) throws IOException {
    client.send(Client.option(option, HexFormat.of().parseHex(hex)));
    return client.optionReply(option);
  }

  private void start(boolean readOnly, Duration patience) throws IOException {
    if (server != null) {
      server.close();
    }
    export = new DriveExport(chip, () -> Drive.open(chip, Schemes::named), readOnly, warnings::add);
    server = Server.start(Listener.onUnixSocket(socket), export, patience);
  }
}

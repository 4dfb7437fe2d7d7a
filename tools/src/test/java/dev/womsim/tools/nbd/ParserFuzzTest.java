package dev.womsim.tools.nbd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.womsim.device.ftl.Drive;
import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.tools.Mutations;
import dev.womsim.womcodes.Schemes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ParserFuzzTest {
  private static final int CASES = Integer.getInteger("cases", 5000);
  private static final Set<Integer> ERRORS = Set.of(0, 22, 28);

  @Test
  void damagedSessionGetsWellFormedRepliesAndNeverHarmsTheDrive() throws IOException {
    Chip chip = Chips.onHeap(new Geometry(8, 8, 128, 32));
    Drive.format(chip, Schemes.named("plain"), 32);
    List<String> failures = new ArrayList<>();
    Export export =
        new DriveExport(chip, () -> Drive.open(chip, Schemes::named), false, failures::add);

    long replies = 0;
    for (int seed = 0; seed < CASES; seed++) {
      byte[] asked =
          Mutations.of(
              session(),
              List.of("IHAVEOPT", "\0\0\0\0", "\u00ff\u00ff"),
              new SplittableRandom(seed));
      ByteArrayOutputStream answered = new ByteArrayOutputStream();
      Wire wire =
          new Wire(
              Channels.newChannel(new ByteArrayInputStream(asked)), Channels.newChannel(answered));
      Server.serve(wire, export, () -> {});
      replies += assertWellFormed(ByteBuffer.wrap(answered.toByteArray()), asked, seed);
    }

    assertThat(failures).isEmpty();
    assertThat(replies)
        .isGreaterThanOrEqualTo(export.activity().writes() + export.activity().reads());
    assertThat(export.activity().errors()).isGreaterThan(CASES / 20);
    assertThat(export.activity().writes()).isGreaterThan(CASES / 20);
    byte[] served = new byte[4096];
    byte[] stored = new byte[4096];
    assertThat(export.read(0, served, served.length)).isZero();
    Drive.open(chip, Schemes::named).read(0, stored, 0, stored.length);
    assertThat(stored).isEqualTo(served);
  }

  private static byte[] session() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Stream.of(
            Client.flags(3),
            Client.option(3, new byte[0]),
            Client.option(7, new byte[] {0, 0, 0, 0, 0, 1, 0, 3}),
            Client.request(0, Client.WRITE, 1, 120, 10),
            "0123456789".getBytes(UTF_8),
            Client.request(0, Client.READ, 2, 100, 50),
            Client.request(1, Client.TRIM, 3, 128, 256),
            Client.request(2, Client.WRITE_ZEROES, 4, 1000, 300),
            Client.request(0, Client.FLUSH, 5, 0, 0))
        .forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }

  /** Counts the replies to their very end. Each must echo the cookie of a request that was sent. */
  private static int assertWellFormed(ByteBuffer replies, byte[] asked, int seed) {
    ByteBuffer requests = ByteBuffer.wrap(asked);
    replies.position(18);
    while (replies.hasRemaining() && replies.getLong(replies.position()) == 0x3e889045565a9L) {
      replies.position(replies.position() + 20 + replies.getInt(replies.position() + 16));
    }
    if (replies.hasRemaining() && replies.getLong(replies.position()) == 4096) {
      replies.position(replies.position() + ((asked[3] & 2) == 0 ? 134 : 10));
    }
    int count = 0;
    for (int at = -1; replies.hasRemaining(); count++) {
      assertThat(replies.getInt()).as("seed " + seed).isEqualTo(0x67446698);
      int error = replies.getInt();
      long cookie = replies.getLong();
      assertThat(error).as("seed " + seed).isIn(ERRORS);
      do {
        at++;
      } while (requests.getInt(at) != 0x25609513 || requests.getLong(at + 8) != cookie);
      boolean hasData = error == 0 && requests.getShort(at + 6) == Client.READ;
      replies.position(replies.position() + (hasData ? requests.getInt(at + 24) : 0));
    }
    return count;
  }
}

package dev.womsim.tools.nbd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireTest {
  /** Any wait at all is past this. */
  private static final Duration NO_PATIENCE = Duration.ofSeconds(-1);

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {7, 5000, 3 * Wire.BUFFER})
  void bytesInPiecesOfAnySizeAreThoseOfDataStreams(int mostAtOnce) throws IOException {
    byte[] asked = new byte[8 * Wire.BUFFER];
    random.nextBytes(asked);
    Peer peer = new Peer(asked, mostAtOnce);
    Wire wire = peer.wire;
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(asked));
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(expected);

    for (int step = 0; in.available() > 2 * Wire.BUFFER; step++) {
      wire.writeShort(wire.readUnsignedShort());
      out.writeShort(in.readUnsignedShort());
      wire.writeLong(wire.readInt());
      out.writeLong(in.readInt());
      wire.writeInt(Long.hashCode(wire.readLong()));
      out.writeInt(Long.hashCode(in.readLong()));
      int length = step % 5000 == 100 ? Wire.BUFFER + 1 : random.nextInt(4);
      byte[] bytes = new byte[length + 1];
      wire.read(bytes, 1, length);
      wire.write(Arrays.copyOfRange(bytes, 1, bytes.length), length);
      out.write(in.readNBytes(length));
      wire.skip(in.skipBytes(length / 2));
    }
    wire.flush();

    assertThat(Arrays.mismatch(peer.answered.toByteArray(), expected.toByteArray())).isNegative();
    wire.skip(in.available());
    assertThat(wire.awaitRequest()).isFalse();
    assertThatThrownBy(wire::readInt).isInstanceOf(EOFException.class);
  }

  @Test
  void repliesGatherUntilAWaitAndOnlyAWaitWithinARequestIsAStall() throws IOException {
    Peer peer = new Peer(new byte[10], Integer.MAX_VALUE);
    Wire wire = peer.wire;
    for (int request = 0; request < 2; request++) {
      assertThat(wire.awaitRequest()).isTrue();
      wire.writeInt(wire.readInt());
    }
    assertThat(wire.isStalledFor(NO_PATIENCE)).isFalse();
    assertThatThrownBy(wire::readInt).isInstanceOf(EOFException.class);
    assertThat(peer.calls).containsExactly("read", "write, stalled", "read, stalled");
  }

  /** A client that moves a random number of bytes in each call. */
  private final class Peer implements ByteChannel {
    private final Wire wire = new Wire(this, this);
    private final ByteArrayOutputStream answered = new ByteArrayOutputStream();
    private final List<String> calls = new ArrayList<>();
    private final ByteArrayInputStream asked;
    private final int mostAtOnce;

    Peer(byte[] asked, int mostAtOnce) {
      this.asked = new ByteArrayInputStream(asked);
      this.mostAtOnce = mostAtOnce;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
      byte[] piece = asked.readNBytes(pieceOf("read", into));
      into.put(piece);
      return piece.length == 0 ? -1 : piece.length;
    }

    @Override
    public int write(ByteBuffer from) {
      byte[] piece = new byte[pieceOf("write", from)];
      from.get(piece);
      answered.writeBytes(piece);
      return piece.length;
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public void close() {}

    private int pieceOf(String call, ByteBuffer buffer) {
      calls.add(wire.isStalledFor(NO_PATIENCE) ? call + ", stalled" : call);
      return Math.min(buffer.remaining(), 1 + random.nextInt(mostAtOnce));
    }
  }
}

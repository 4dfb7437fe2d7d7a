package dev.womsim.tools.nbd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.HexFormat;

/** An NBD client for tests. Its numbers are the specification's, and not taken from the server. */
public final class Client implements Closeable {
  public static final int READ = 0;
  public static final int WRITE = 1;
  public static final int FLUSH = 3;
  public static final int TRIM = 4;
  public static final int WRITE_ZEROES = 6;
  public static final int FUA = 1;

  final DataInputStream in;
  private final SocketChannel channel;
  private long sent;
  private long answered;

  /** Connects, and reads the greeting. */
  Client(Path socket) throws IOException {
    channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
    in = new DataInputStream(Channels.newInputStream(channel));
    assertThat(new String(bytes(18), UTF_8)).isEqualTo("NBDMAGICIHAVEOPT\0\3");
  }

  /** Returns a client that is past its handshake. */
  public static Client of(Path socket) throws IOException {
    Client client = new Client(socket);
    client.send(flags(3), option(1, new byte[0]));
    client.bytes(10);
    return client;
  }

  static byte[] flags(int flags) {
    return ByteBuffer.allocate(4).putInt(flags).array();
  }

  static byte[] option(int option, byte[] data) {
    return ByteBuffer.allocate(16 + data.length)
        .put("IHAVEOPT".getBytes(UTF_8))
        .putInt(option)
        .putInt(data.length)
        .put(data)
        .array();
  }

  static byte[] request(int flags, int type, long cookie, long offset, int length) {
    return ByteBuffer.allocate(28)
        .putInt(0x25609513)
        .putShort((short) flags)
        .putShort((short) type)
        .putLong(cookie)
        .putLong(offset)
        .putInt(length)
        .array();
  }

  void send(byte[]... parts) throws IOException {
    for (byte[] part : parts) {
      for (ByteBuffer left = ByteBuffer.wrap(part); left.hasRemaining(); ) {
        channel.write(left);
      }
    }
  }

  /** Returns the type and the data of an option's reply, in hexadecimal. */
  String optionReply(int option) throws IOException {
    assertThat(in.readLong()).isEqualTo(0x3e889045565a9L);
    assertThat(in.readInt()).isEqualTo(option);
    return (Integer.toHexString(in.readInt()) + " " + HexFormat.of().formatHex(bytes(in.readInt())))
        .strip();
  }

  /** Sends a request, and does not wait for its reply. */
  public void ask(int flags, int type, long offset, int length, byte... payload)
      throws IOException {
    send(request(flags, type, sent++, offset, length), payload);
  }

  /** Returns the error of the next reply. */
  public int reply() throws IOException {
    assertThat(in.readInt()).isEqualTo(0x67446698);
    int error = in.readInt();
    assertThat(in.readLong()).isEqualTo(answered++);
    return error;
  }

  public int call(int flags, int type, long offset, int length, byte... payload)
      throws IOException {
    ask(flags, type, offset, length, payload);
    return reply();
  }

  public byte[] read(long offset, int length) throws IOException {
    assertThat(call(0, READ, offset, length)).isZero();
    return bytes(length);
  }

  byte[] bytes(int length) throws IOException {
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return bytes;
  }

  /** Waits for a byte. A peer that leaves some unread resets the connection. */
  boolean isDropped() {
    try {
      return in.read() < 0;
    } catch (IOException reset) {
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

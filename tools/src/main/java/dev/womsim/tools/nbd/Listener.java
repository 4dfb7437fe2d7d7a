package dev.womsim.tools.nbd;

import dev.womsim.tools.file.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.URLEncoder;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A socket that clients can connect to.
 *
 * @param uri what a client is given to reach it
 * @param file the socket's name in the file system, if it has one
 */
public record Listener(ServerSocketChannel channel, String uri, Optional<Path> file)
    implements Closeable {
  private static final int FILE_TYPE = 0xF000;
  private static final int SOCKET = 0xC000;

  /** The shortest limit of common systems. */
  private static final int MOST_PATH_BYTES = 103;

  public static Listener onPort(InetAddress address, int port) throws IOException {
    boolean isV6 = address instanceof Inet6Address;
    ServerSocketChannel channel =
        ServerSocketChannel.open(isV6 ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET);
    try {
      channel.bind(new InetSocketAddress(address, port));
    } catch (IOException e) {
      channel.close();
      throw new IOException(
          "cannot listen on port " + port + " (" + Reason.of(e) + "): use another", e);
    }
    String host = isV6 ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
    int bound = ((InetSocketAddress) channel.getLocalAddress()).getPort();
    return new Listener(channel, "nbd://" + host + ":" + bound, Optional.empty());
  }

  /**
   * The socket is made in a private folder, and gets its name only once it is its owner's alone.
   */
  public static Listener onUnixSocket(Path file) throws IOException {
    Path folder =
        file.resolveSibling("." + Integer.toHexString(new SplittableRandom().nextInt(1 << 24)));
    Path hidden = folder.resolve("s");
    if (Stream.of(file, hidden)
        .anyMatch(
            path -> path.toString().getBytes(StandardCharsets.UTF_8).length > MOST_PATH_BYTES)) {
      throw new IllegalArgumentException(
          file + " is too long for a socket: use a shorter path, or a relative one");
    }
    if (!Files.isDirectory(Objects.requireNonNull(folder.toAbsolutePath().getParent()))) {
      throw new IllegalArgumentException(
          file + " is in a folder that does not exist: check the path");
    }
    removeIfStale(file);
    ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      Files.createDirectory(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      try {
        channel.bind(UnixDomainSocketAddress.of(hidden));
        Files.setPosixFilePermissions(hidden, PosixFilePermissions.fromString("rw-------"));
        Files.move(hidden, file);
      } finally {
        Files.deleteIfExists(hidden);
        Files.delete(folder);
      }
    } catch (IOException e) {
      channel.close();
      throw new IOException(
          "cannot make the socket " + file + ": use a folder that you can write to", e);
    }
    return new Listener(channel, "nbd+unix:///?socket=" + escaped(file), Optional.of(file));
  }

  @Override
  public void close() throws IOException {
    if (channel.isOpen()) {
      channel.close();
      if (file.isPresent()) {
        Files.deleteIfExists(file.get());
      }
    }
  }

  /** A killed server leaves its socket behind. Nothing else is ever removed. */
  private static void removeIfStale(Path file) throws IOException {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (((int) Files.getAttribute(file, "unix:mode", LinkOption.NOFOLLOW_LINKS) & FILE_TYPE)
        != SOCKET) {
      throw new IllegalArgumentException(file + " exists, and is not a socket: name another");
    }
    try {
      SocketChannel.open(UnixDomainSocketAddress.of(file)).close();
    } catch (ConnectException nobodyListens) {
      Files.delete(file);
      return;
    }
    throw new IllegalArgumentException(file + " is in use by another server: name another");
  }

  private static String escaped(Path file) {
    return URLEncoder.encode(file.toString(), StandardCharsets.UTF_8)
        .replace("%2F", "/")
        .replace("+", "%20");
  }
}

package dev.womsim.tools.cli.serve;

import dev.womsim.tools.cli.options.Given;
import dev.womsim.tools.nbd.Listener;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Where {@code serve} listens. NBD has no passwords, so by default only this machine can reach it.
 */
public final class ListenOptions {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";

  @Option(
      names = "--unix",
      paramLabel = "SOCKET",
      order = 1,
      description =
          "A Unix socket, which only you can open. One left by a killed server is replaced.")
  private @Nullable Path socket;

  @Option(
      names = "--port",
      paramLabel = "N",
      order = 2,
      description =
          "A TCP port on loopback, which all users of this machine can reach; 0 takes a free one.")
  private @Nullable Integer port;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      order = 3,
      description = "The IP address of that port (default: 127.0.0.1).")
  private @Nullable String bind;

  @Option(
      names = "--allow-remote",
      order = 4,
      description =
          "Allow a --bind address other than loopback. Whoever reaches it can read and write "
              + "the drive.")
  private boolean allowRemote;

  /** Checks the options, and returns the warning that they call for, if any. */
  Optional<String> check() {
    Given.notBoth("--unix", socket, "--port", port);
    Given.notBoth("--unix", socket, "--bind", bind);
    if (socket == null && port == null) {
      throw new IllegalArgumentException(
          "there is nowhere to listen: give --unix SOCKET or --port N");
    }
    Given.within("--port", port, 0, 65_535);
    if (address().isLoopbackAddress()) {
      return Optional.empty();
    }
    if (!allowRemote) {
      throw new IllegalArgumentException(
          "--bind "
              + bind
              + " would let other machines read and write the drive: add --allow-remote if you mean that");
    }
    return Optional.of(
        "anyone who can reach "
            + bind
            + " can read and write the drive, with no password and no encryption");
  }

  Stream<Path> files() {
    return Stream.ofNullable(socket);
  }

  Listener listen() throws IOException {
    return socket != null
        ? Listener.onUnixSocket(socket)
        : Listener.onPort(address(), Objects.requireNonNull(port));
  }

  /** Takes numbers only, so that no name is ever looked up. */
  private InetAddress address() {
    String text = bind == null || bind.equals("localhost") ? "127.0.0.1" : bind;
    try {
      if (text.matches(OCTET + "(\\." + OCTET + "){3}")) {
        return InetAddress.getByName(text);
      }
      if (text.matches("[\\p{XDigit}.]*:[\\p{XDigit}:.]*")) {
        return InetAddress.getByName("[" + text + "]");
      }
    } catch (UnknownHostException e) {
      // The message below says it better.
    }
    throw new IllegalArgumentException(
        "--bind " + text + " is not an IP address: use one such as 127.0.0.1 or ::1");
  }
}

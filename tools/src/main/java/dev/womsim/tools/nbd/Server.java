package dev.womsim.tools.nbd;

import java.io.Closeable;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/**
 * Gives each client a thread, and drops those that stall or that leave others no room.
 *
 * <p>When all places are taken, the oldest client that has not finished its handshake gives way.
 * Requests over 256 KiB share a quarter of the heap, and wait their turn for it. A client that
 * announces a write past 128 MiB, or breaks the framing, is dropped. A write changes nothing until
 * all of it has come.
 */
public final class Server implements Closeable {
  /**
   * How long a client may be silent in its handshake or within a request. Between those, any time.
   */
  public static final Duration PATIENCE = Duration.ofSeconds(60);

  static final int MAX_CLIENTS = 128;

  private static final int RETRY_MILLIS = 100;

  private final Listener listener;
  private final Export export;
  private final Set<Client> clients = new LinkedHashSet<>();
  private final ScheduledExecutorService watch =
      Executors.newSingleThreadScheduledExecutor(Server::daemon);
  private boolean closed;

  private Server(Listener listener, Export export) {
    this.listener = listener;
    this.export = export;
  }

  /** Begins to serve, on threads of its own. */
  @SuppressWarnings("FutureReturnValueIgnored") // The watch ends with its executor.
  public static Server start(Listener listener, Export export, Duration patience) {
    Server server = new Server(listener, export);
    long period = patience.toMillis() / 4;
    server.watch.scheduleWithFixedDelay(
        () -> server.drop(client -> client.wire.isStalledFor(patience)),
        period,
        period,
        TimeUnit.MILLISECONDS);
    daemon(server::accept).start();
    return server;
  }

  /** Serves one client until it leaves. */
  static void serve(Wire wire, Export export, Runnable negotiated) {
    try {
      if (Negotiation.run(wire, export)) {
        negotiated.run();
        export.connected();
        Transmission.run(wire, export);
      }
      wire.flush();
    } catch (IOException gone) {
      // The client has left in the midst of a message, which was then not carried out.
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    watch.shutdownNow();
    drop(client -> true);
    listener.close();
  }

  private void accept() {
    while (listener.channel().isOpen()) {
      try {
        admit(listener.channel().accept());
      } catch (IOException
          | OutOfMemoryError e) { // Closed, or out of descriptors or memory for now.
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
      }
    }
  }

  /** When all places are taken, the oldest client that has not finished its handshake gives way. */
  private synchronized void admit(SocketChannel channel) {
    Client client = new Client(channel);
    if (clients.size() == MAX_CLIENTS) {
      clients.stream().filter(other -> !other.negotiated).findFirst().ifPresent(this::dismiss);
    }
    if (closed || clients.size() == MAX_CLIENTS) {
      dismiss(client);
      return;
    }
    clients.add(client);
    daemon(client::run).start();
  }

  private synchronized void drop(Predicate<Client> test) {
    clients.stream().filter(test).toList().forEach(this::dismiss);
  }

  private synchronized void dismiss(Client client) {
    clients.remove(client);
    try {
      client.channel.close();
    } catch (IOException e) {
      // It is gone either way.
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "nbd");
    thread.setDaemon(true);
    return thread;
  }

  private final class Client {
    private final SocketChannel channel;
    private final Wire wire;
    private volatile boolean negotiated;

    Client(SocketChannel channel) {
      this.channel = channel;
      this.wire = new Wire(channel, channel);
    }

    void run() {
      try {
        if (channel.supportedOptions().contains(StandardSocketOptions.TCP_NODELAY)) {
          channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        }
        serve(wire, export, () -> negotiated = true);
      } catch (IOException | OutOfMemoryError e) {
        // It has left already, or its request is too large for the heap beside those of others.
      } finally {
        dismiss(this);
      }
    }
  }
}

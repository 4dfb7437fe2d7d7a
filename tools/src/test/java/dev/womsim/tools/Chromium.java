package dev.womsim.tools;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.security.auth.module.UnixSystem;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Headless Chromium, driven by its DevTools protocol over a pipe. One browser shows many pages. A
 * test that starts one is skipped if there is none.
 */
public final class Chromium implements AutoCloseable {
  public static final int DESKTOP = 1280;
  public static final int PHONE = 375;

  private static final ObjectMapper JSON = new ObjectMapper();

  /** The protocol comes in on descriptor 3 and goes out on 4, which Java cannot hand to a child. */
  private static final String ON_PIPES = "exec \"$@\" 3<&0 4>&1 </dev/null >&2";

  private static final String MEASURES =
      """
      ({text: document.body.innerText,
        width: document.documentElement.scrollWidth,
        figures: [...document.querySelectorAll('figure svg')]
            .filter(svg => svg.getBoundingClientRect().height > 0).length})
      """;

  /**
   * What became of a page.
   *
   * @param console its messages and uncaught exceptions, and the browser's complaints about it
   * @param requests the addresses that it asked for, but for its own and inline data
   * @param width that of its contents, which passes the window's if it scrolls sideways
   * @param figures how many are drawn and shown
   */
  public record Shown(
      List<String> console, List<String> requests, String text, int width, int figures) {}

  private final Process process;
  private final Writer commands;
  private final BufferedReader replies;
  private final List<JsonNode> events = new ArrayList<>();
  private String session;
  private int lastId;

  /** Starts a browser, with its profile and its log in a folder. */
  public Chromium(Path scratch) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", ON_PIPES, "sh"));
    command.addAll(
        List.of(
            Outside.program("chromium"),
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--remote-debugging-pipe",
            "--user-data-dir=" + scratch.resolve("chromium")));
    if (new UnixSystem().getUid() == 0) {
      command.add("--no-sandbox");
    }
    process =
        new ProcessBuilder(command).redirectError(scratch.resolve("chromium.log").toFile()).start();
    commands = process.outputWriter(StandardCharsets.UTF_8);
    replies = process.inputReader(StandardCharsets.UTF_8);
    // A browser that hangs fails its test, and does not hold up the build.
    CompletableFuture.delayedExecutor(5, TimeUnit.MINUTES).execute(this::kill);
    JsonNode tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .asText();
    for (String domain : List.of("Page", "Network", "Log", "Runtime")) {
      call(domain + ".enable", Map.of());
    }
  }

  /** Loads a page in a window of that width. */
  public Shown show(Path page, int width) throws IOException {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", width <= PHONE));
    events.clear();
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    while (events.stream().noneMatch(event -> is(event, "Page.loadEventFired"))) {
      events.add(next());
    }
    JsonNode measures =
        call("Runtime.evaluate", Map.of("expression", MEASURES, "returnByValue", true))
            .at("/result/value");
    return new Shown(
        events.stream()
            .filter(
                event ->
                    is(event, "Log.entryAdded")
                        || is(event, "Runtime.consoleAPICalled")
                        || is(event, "Runtime.exceptionThrown"))
            .map(event -> event.get("params").toString())
            .toList(),
        events.stream()
            .filter(event -> is(event, "Network.requestWillBeSent"))
            .map(event -> event.at("/params/request/url").asText())
            .skip(1)
            .filter(url -> !url.startsWith("data:"))
            .toList(),
        measures.get("text").asText(),
        measures.get("width").asInt(),
        measures.get("figures").asInt());
  }

  /** Returns all of the page that was last shown, as a PNG. */
  public byte[] screenshot() throws IOException {
    JsonNode shot = call("Page.captureScreenshot", Map.of("captureBeyondViewport", true));
    return Base64.getDecoder().decode(shot.get("data").asText());
  }

  /** Waits for the browser to end, so that its folder can be deleted. */
  @Override
  public void close() throws IOException, InterruptedException {
    try {
      session = null;
      send("Browser.close", Map.of());
      process.waitFor(1, TimeUnit.MINUTES);
    } finally {
      kill();
    }
  }

  private void kill() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private JsonNode call(String method, Map<String, ?> parameters) throws IOException {
    send(method, parameters);
    JsonNode message = next();
    for (; message.path("id").asInt() != lastId; message = next()) {
      events.add(message);
    }
    if (message.has("error")) {
      throw new IOException(method + " failed: " + message.get("error"));
    }
    return message.get("result");
  }

  private void send(String method, Map<String, ?> parameters) throws IOException {
    ObjectNode message = JSON.createObjectNode().put("id", ++lastId).put("method", method);
    if (session != null) {
      message.put("sessionId", session);
    }
    commands.write(JSON.writeValueAsString(message.putPOJO("params", parameters)) + '\0');
    commands.flush();
  }

  private JsonNode next() throws IOException {
    StringBuilder message = new StringBuilder();
    for (int one = replies.read(); one != 0; one = replies.read()) {
      if (one < 0) {
        throw new IOException("Chromium has ended; see chromium.log");
      }
      message.append((char) one);
    }
    return JSON.readTree(message.toString());
  }

  private static boolean is(JsonNode event, String method) {
    return event.path("method").asText().equals(method);
  }
}

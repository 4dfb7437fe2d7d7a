package dev.womsim.tools.trace.binary;

import dev.womsim.tools.trace.input.Input;
import dev.womsim.tools.trace.request.Actions;
import dev.womsim.tools.trace.request.BadRow;
import dev.womsim.tools.trace.request.Devices;
import dev.womsim.tools.trace.request.Origin;
import dev.womsim.tools.trace.request.Request;
import dev.womsim.tools.trace.request.TraceReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/** Reads blktrace's own output. The files of all CPUs are merged by time, as blkparse does. */
final class BlktraceReader implements TraceReader {
  static final String NAME = "blktrace";

  private static final int MINOR_BITS = 20;

  private final List<InputStream> streams = new ArrayList<>();
  private final List<BlktraceEvents> cpus = new ArrayList<>();
  private final PriorityQueue<BlktraceEvents> byTime =
      new PriorityQueue<>(Comparator.comparingLong(BlktraceEvents::time));
  private final Devices devices;
  private final Actions actions;
  private int lastDevice;
  private String lastName = "0:0";

  BlktraceReader(Origin origin, InputStream first, Input rest) throws IOException {
    this.devices = new Devices(origin);
    this.actions = new Actions(origin);
    streams.add(first);
    try {
      rest.openRest(streams);
      for (InputStream in : streams) {
        BlktraceEvents cpu = new BlktraceEvents(origin, in);
        cpus.add(cpu);
        queue(cpu);
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public boolean next(Request request) throws IOException {
    for (BlktraceEvents cpu = byTime.poll(); cpu != null; cpu = byTime.poll()) {
      boolean counts = take(cpu, request);
      queue(cpu);
      if (counts) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String format() {
    return NAME;
  }

  @Override
  public List<String> devices() {
    return devices.names();
  }

  @Override
  public Optional<Actions> actions() {
    return Optional.of(actions);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(actions.warnings());
    if (cpus.stream().anyMatch(BlktraceEvents::isCutShort)) {
      warnings.add("it ends within an event, which is left out");
    }
    return warnings;
  }

  @Override
  public void close() throws IOException {
    for (InputStream in : streams) {
      in.close();
    }
  }

  private void queue(BlktraceEvents cpu) throws IOException {
    if (cpu.advance()) {
      byTime.add(cpu);
    }
  }

  private boolean take(BlktraceEvents cpu, Request request) {
    if (cpu.device() != lastDevice) {
      lastDevice = cpu.device();
      lastName = (lastDevice >>> MINOR_BITS) + ":" + (lastDevice & ((1 << MINOR_BITS) - 1));
    }
    cpu.fill(request);
    if (!actions.take(cpu.action(), lastName, request)) {
      return false;
    }
    try {
      request.requireWithinLimits();
    } catch (BadRow e) {
      throw cpu.damage(String.valueOf(e.getMessage()));
    }
    request.device = devices.numberOf(lastName);
    return request.device != Devices.LEFT_OUT;
  }
}

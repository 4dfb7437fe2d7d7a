package dev.womsim.device.ftl.guard;

import dev.womsim.device.policy.Placement;

/** A placement whose faults are noted, and never thrown. It then answers with stream 0. */
public final class GuardedPlacement {
  private final String name;
  private final Placement placement;
  private final int streams;
  private final PolicyFault fault;

  public GuardedPlacement(String name, Placement placement, int streams, PolicyFault fault) {
    this.name = "placement " + name;
    this.placement = placement;
    this.streams = streams;
    this.fault = fault;
  }

  /** Asks a placement for its streams, and refuses an impossible answer. */
  public static int streamsOf(String name, Placement placement) {
    int streams;
    try {
      streams = placement.streams();
    } catch (Throwable e) {
      throw new IllegalArgumentException(
          "placement " + name + " " + PolicyFault.describe(e) + ": mend it", e);
    }
    if (streams < 1 || streams > Placement.MAX_STREAMS) {
      throw new IllegalArgumentException(
          "placement "
              + name
              + " has "
              + streams
              + " streams: give it 1 to "
              + Placement.MAX_STREAMS);
    }
    return streams;
  }

  public int streams() {
    return streams;
  }

  public void start(int logicalPages) {
    try {
      placement.start(logicalPages);
    } catch (Throwable e) {
      fault.note(name, e);
    }
  }

  public int ofWrite(int logicalPage, int from, int hint) {
    try {
      return checked(placement.ofWrite(logicalPage, from, hint));
    } catch (Throwable e) {
      fault.note(name, e);
      return 0;
    }
  }

  public int ofCopy(int logicalPage, int from) {
    try {
      return checked(placement.ofCopy(logicalPage, from));
    } catch (Throwable e) {
      fault.note(name, e);
      return 0;
    }
  }

  public void collecting(int stream, long age) {
    try {
      placement.collecting(stream, age);
    } catch (Throwable e) {
      fault.note(name, e);
    }
  }

  private int checked(int stream) {
    if (stream >= 0 && stream < streams) {
      return stream;
    }
    fault.note(name, "picked stream " + stream + ", but has only 0 to " + (streams - 1));
    return 0;
  }
}

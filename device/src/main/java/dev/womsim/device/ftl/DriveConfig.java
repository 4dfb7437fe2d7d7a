package dev.womsim.device.ftl;

import dev.womsim.device.ftl.blocks.Leveller;
import dev.womsim.device.ftl.collect.CollectorCatalog;
import dev.womsim.device.ftl.guard.GuardedCollector;
import dev.womsim.device.ftl.guard.GuardedPlacement;
import dev.womsim.device.ftl.guard.PolicyFault;
import dev.womsim.device.ftl.place.PlacementCatalog;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.policy.Collector;
import dev.womsim.device.policy.Placement;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * How a drive chooses streams and blocks. It is not kept on the chip, and may differ from opening
 * to opening.
 *
 * <pre>{@code
 * DriveConfig config = DriveConfig.builder().placement("dac:4").collector("cost-benefit").build();
 * Drive drive = Drive.format(chip, Scheme.plain(), 51_200, config);
 * }</pre>
 */
public final class DriveConfig {
  /** One stream, greedy collection, one erased block, and no wear levelling. */
  public static final DriveConfig DEFAULT = builder().build();

  private record Named<T>(String name, Supplier<? extends T> maker) {
    static <T> Named<T> byClass(Supplier<? extends T> maker) {
      return new Named<>(maker.get().getClass().getName(), maker);
    }
  }

  private final Named<Collector> collector;
  private final Named<Placement> placement;
  private final Policy.Levelling levelling;
  private final int reserve;
  private final long seed;
  private final boolean trimsAreHints;
  private final boolean refreshes;
  private final int streams;

  private DriveConfig(Builder builder) {
    this.collector = builder.collector;
    this.placement = builder.placement;
    this.levelling = builder.levelling;
    this.reserve = builder.reserve;
    this.seed = builder.seed;
    this.trimsAreHints = builder.trimsAreHints;
    this.refreshes = builder.refreshes;
    this.streams = GuardedPlacement.streamsOf(placement.name, placement.maker.get());
  }

  /** Returns a builder that has the {@linkplain #DEFAULT defaults}. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the defaults, but for what a policy says. */
  public static DriveConfig of(Policy policy) {
    return builder()
        .collector(policy.collector())
        .levelling(policy.levelling())
        .seed(policy.seed())
        .build();
  }

  /** Returns a builder that has these settings. */
  public Builder toBuilder() {
    Builder builder =
        builder()
            .levelling(levelling)
            .reserve(reserve)
            .seed(seed)
            .trimsAreHints(trimsAreHints)
            .refreshes(refreshes);
    builder.collector = collector;
    builder.placement = placement;
    return builder;
  }

  /** Returns the collector's name, spelt out; or that of its class. */
  public String collector() {
    return collector.name;
  }

  /** Returns the placement's name, spelt out; or that of its class. */
  public String placement() {
    return placement.name;
  }

  /** Returns the placement's number of streams. */
  public int streams() {
    return streams;
  }

  /** Returns the wear levelling. */
  public Policy.Levelling levelling() {
    return levelling;
  }

  /** Returns the erased blocks that the drive keeps, at least. */
  public int reserve() {
    return reserve;
  }

  boolean refreshes() {
    return refreshes;
  }

  boolean trimsAreHints() {
    return trimsAreHints;
  }

  /** Returns the blocks that this needs beyond the defaults. */
  int extraBlocks() {
    return (streams - 1) + (reserve - 1);
  }

  GuardedCollector startCollector(SlotLayout layout, PolicyFault fault) {
    GuardedCollector guarded = new GuardedCollector(collector.name, collector.maker.get(), fault);
    guarded.start(layout.geometry().blocks(), layout.blockWeight(), seed);
    return guarded;
  }

  GuardedPlacement startPlacement(int logicalPages, PolicyFault fault) {
    GuardedPlacement guarded =
        new GuardedPlacement(placement.name, placement.maker.get(), streams, fault);
    guarded.start(logicalPages);
    return guarded;
  }

  Leveller newLeveller(Chip chip) {
    return new Leveller(
        chip, levelling != Policy.Levelling.NONE, levelling == Policy.Levelling.STATIC);
  }

  /** Collects settings. It refuses an impossible one with an {@link IllegalArgumentException}. */
  public static final class Builder {
    private Named<Collector> collector = collectorNamed("greedy");
    private Named<Placement> placement = placementNamed("single");
    private Policy.Levelling levelling = Policy.Levelling.NONE;
    private int reserve = 1;
    private long seed = 1;
    private boolean trimsAreHints;
    private boolean refreshes = true;

    private Builder() {}

    /**
     * Takes {@code greedy}, {@code fifo}, {@code cost-benefit}, {@code d-choices:D}, or a jar's.
     */
    public Builder collector(String name) {
      collector = collectorNamed(CollectorCatalog.fullName(name));
      return this;
    }

    /** Takes a maker of your own collectors, which must give a new one each time. */
    public Builder collector(Supplier<? extends Collector> maker) {
      collector = Named.byClass(maker);
      return this;
    }

    /**
     * Takes {@code single}, {@code two}, {@code dac:K}, {@code sepbit}, {@code hint:K}, or a jar's.
     */
    public Builder placement(String name) {
      placement = placementNamed(PlacementCatalog.fullName(name));
      return this;
    }

    /** Takes a maker of your own placements, which must give a new one each time. */
    public Builder placement(Supplier<? extends Placement> maker) {
      placement = Named.byClass(maker);
      return this;
    }

    /** Sets the wear levelling. */
    public Builder levelling(Policy.Levelling how) {
      levelling = Objects.requireNonNull(how);
      return this;
    }

    /**
     * Sets how many erased blocks the drive keeps, at least. They come out of over-provisioning.
     */
    public Builder reserve(int blocks) {
      if (blocks < 1 || blocks > Geometry.MAX_BLOCKS) {
        throw new IllegalArgumentException(
            "a reserve of " + blocks + " blocks is impossible: use 1 to " + Geometry.MAX_BLOCKS);
      }
      reserve = blocks;
      return this;
    }

    /**
     * Says that the host never reads what it has trimmed. A damaged trim record then lets those
     * pages read as before. Otherwise all pages that it may have voided count as lost.
     */
    public Builder trimsAreHints(boolean areHints) {
      trimsAreHints = areHints;
      return this;
    }

    /**
     * Says whether a read moves a page whose errors come near the limit of the ECC, as it does by
     * default.
     */
    public Builder refreshes(boolean wanted) {
      refreshes = wanted;
      return this;
    }

    /** Sets the seed of a collector that draws at random. */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** Returns the settings so far. */
    public DriveConfig build() {
      return new DriveConfig(this);
    }

    private static Named<Collector> collectorNamed(String name) {
      return new Named<>(name, () -> CollectorCatalog.named(name));
    }

    private static Named<Placement> placementNamed(String name) {
      return new Named<>(name, () -> PlacementCatalog.named(name));
    }
  }
}

package dev.womsim.registers;

import static dev.womsim.registers.ObjectType.REGISTER;

import dev.womsim.registers.bit.SilentReaders;
import dev.womsim.registers.bit.Tromp;
import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.covering.Identifiers;
import dev.womsim.registers.covering.KLockFreeMemory;
import dev.womsim.registers.covering.MultiWriterSnapshot;
import dev.womsim.registers.large.AtomicTreeRegister;
import dev.womsim.registers.large.BufferedRegister;
import dev.womsim.registers.large.ModuloCounter;
import dev.womsim.registers.large.RegularTreeRegister;
import dev.womsim.registers.max.CappedCounter;
import java.util.List;
import java.util.function.Supplier;

/** The part of the catalog that works on rewritable base registers. */
final class Constructions {
  static final List<Design> ALL =
      List.of(
          // Chen and Wei: Step Optimal Implementations of Large Single-Writer Registers.
          new Design("regular-tree", REGISTER, d -> new RegularTreeRegister(d.bits(), baseBits(d)))
              .oneWriter()
              .with(Consistency.REGULAR)
              .atMost(Dimensions.MAX_BITS)
              .k(2)
              .checkedWithK(2, 1, "w3,w1,w2/r,r")
              .checkedWithK(3, 2, "w7,w2,w5/r,r"),
          new Design("atomic-tree", REGISTER, d -> new AtomicTreeRegister(d.bits(), baseBits(d)))
              .oneWriter()
              .atMost(Dimensions.MAX_BITS)
              .bits(4)
              .k(2)
              .checkedWithK(2, 1, "w3,w1,w2/r,r", "w2,w1/r/r")
              .checkedWithK(3, 2, "w7,w2,w3,w2/r,r"),
          new Design(
                  "modulo-counter",
                  ObjectType.MODULO,
                  d -> new ModuloCounter(d.largest() + 1, baseBits(d)))
              .oneWriter()
              .k(2)
              .checkedWithK(2, 1, "w1,w1,w1,w1,w1/r,r")
              .checkedWithK(3, 2, "w1,w1,w1,w1,w1/r/r"),
          new Design(
                  "buffered",
                  REGISTER,
                  d -> new BufferedRegister(d.bits(), d.readers(), baseBits(d)))
              .oneWriter()
              .atMost(Dimensions.MAX_BITS)
              .bits(64)
              .k(8)
              .checkedWithK(2, 1, "w3,w1/r", "w1,w2,w1,w2,w1,w2/r,r", "w3,w0,w3/r/r"),
          new Design(
                  "large",
                  REGISTER,
                  d -> BufferedRegister.orTree(d.bits(), d.readers(), baseBits(d)))
              .oneWriter()
              .atMost(Dimensions.MAX_BITS)
              .bits(64)
              .k(8)
              .checkedWithK(2, 1, "w3,w1/r")
              .checkedWithK(1, 1, "w1,w0,w1/r/r"),

          // Aspnes, Attiya and Censor-Hillel: Polylogarithmic Concurrent Data Structures from
          // Monotone Circuits.
          new Design("capped-counter", ObjectType.COUNTER, d -> new CappedCounter(d.writers()))
              .checkedWithK(1, 1, "w1,w1,w1/w1/r,r", "w1/w1/w1/r,r"),

          // Imbs, Kuznetsov and Rieutord: Progress-Space Tradeoffs in Single-Writer Memory
          // Implementations.
          new Design(
                  "k-lock-free",
                  ObjectType.SNAPSHOT,
                  d -> new KLockFreeMemory(d.bits(), d.k(), Identifiers.scattered(d.writers())))
              .with(Liveness.K_LOCK_FREE)
              .with(Consistency.REGULAR)
              .k(2)
              .checkedWithK(2, 1, "w1,r/w2,r")
              .checkedWithK(2, 2, "w1,w3/w2/r,r", "w1/w2/w3/r"),
          new Design(
                  "snapshot",
                  ObjectType.SHARED_SNAPSHOT,
                  d -> new MultiWriterSnapshot(d.k(), d.bits(), Identifiers.scattered(d.writers())))
              .k(2)
              .checkedWithK(2, 2, "w1,w6,w3/r,r", "w1,w6/w7/r", "w1,w6,w0/w7,w2/r,r"),

          // Guerraoui: Writing while reading registers.
          tromp("tromp", Tromp::whole),
          tromp("tromp-without-1", () -> Tromp.without(1)).broken(),
          tromp("tromp-without-3", () -> Tromp.without(3)).broken(),
          tromp("tromp-without-5", () -> Tromp.without(5)).broken(),
          tromp("tromp-without-6", () -> Tromp.without(6)).broken(),
          new Design("forwarding", REGISTER, d -> SilentReaders.forwarding())
              .oneWriter()
              .oneReader()
              .atMost(1)
              .broken()
              .checkedWithK(1, 1, "w1/r,r"),
          new Design(
                  "silent-readers", REGISTER, d -> SilentReaders.withCopies(d.bits(), d.readers()))
              .oneWriter()
              .bits(1)
              .broken()
              .checkedWithK(1, 1, "w1/r/r"));

  private Constructions() {}

  private static Design tromp(String name, Supplier<Tromp> variant) {
    return new Design(name, REGISTER, d -> variant.get())
        .oneWriter()
        .oneReader()
        .atMost(1)
        .checkedWithK(1, 1, "w1,w0/r,r", "w1,w1,w0,w1/r,r,r", "w1,r,w0/r,r");
  }

  private static int baseBits(Dimensions d) {
    if (d.k() > Dimensions.NARROW_BITS) {
      throw new IllegalArgumentException(
          "k "
              + d.k()
              + " is impossible: use base registers of 1 to "
              + Dimensions.NARROW_BITS
              + " bits");
    }
    return d.k();
  }
}

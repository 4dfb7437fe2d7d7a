package dev.womsim.registers.ring;

import java.math.BigInteger;

/**
 * What the header of a block says.
 *
 * @param state the object's as the generation began
 * @param checked whether it has a checksum, which also means that its body has the newest layout
 * @param corrected whether one of its cells is wrong
 */
public record Header(
    int block, long generation, BigInteger state, boolean checked, boolean corrected) {}

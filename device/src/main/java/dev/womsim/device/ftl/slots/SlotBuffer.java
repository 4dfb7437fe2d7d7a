package dev.womsim.device.ftl.slots;

/**
 * A slot as it was read.
 *
 * @param cells the scheme's data bytes, and then its spare bytes
 * @param tail what follows the data bytes on the chip, which a rewrite has to program again
 */
@SuppressWarnings("ArrayRecordComponent") // Buffers, which are never compared.
public record SlotBuffer(byte[] cells, byte[] tail) {}

package dev.womsim.fs.log;

import java.util.List;

/**
 * A page of the log.
 *
 * @param epoch the low bits of its log's
 * @param place where it stands in the chain, from 0
 * @param next the copies of the next page, or none
 * @param firstRecord where the first record begins that does so in this page, or else the length
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LogPage(int epoch, int place, List<Integer> next, int firstRecord, byte[] records) {}

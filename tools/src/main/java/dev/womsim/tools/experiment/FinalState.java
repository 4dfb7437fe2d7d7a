package dev.womsim.tools.experiment;

/**
 * How a scheme's drive stands at the end of its run.
 *
 * @param hostBytes all that the host has written, in the prefill and the warm-up too
 * @param mostErases those of the most worn block, since the chip was new
 * @param unreadablePages the logical pages that flips or a power cut have left unreadable
 * @param powerWasCut whether the run lasted until the cut that was asked for
 * @param reprogrammedBytes whether it changed bytes that were programmed already
 */
public record FinalState(
    long hostBytes,
    long mostErases,
    int badBlocks,
    int unreadablePages,
    boolean powerWasCut,
    boolean reprogrammedBytes) {}

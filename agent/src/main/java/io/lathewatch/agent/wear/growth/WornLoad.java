package io.lathewatch.agent.wear.growth;

/**
 * The share of an apparent load that is wear.
 *
 * @param excusedNPerMm load that was put down to the steel or the model, and that may be wear all
 *     the same
 * @param beyondSteel whether the steps behind it are more than any steel explains
 */
public record WornLoad(
    double nPerMm, double sigmaNPerMm, double excusedNPerMm, boolean beyondSteel) {}

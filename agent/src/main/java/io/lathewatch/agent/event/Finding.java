package io.lathewatch.agent.event;

/**
 * What a check has seen.
 *
 * @param cause a short fixed word, such as {@code clipping}; one alarm stands for each kind and
 *     cause
 * @param timeS signal time
 * @param evidence a sentence with the figures
 * @param nextStep a sentence that says what to do
 */
public record Finding(
    AlarmKind kind, Level level, String cause, double timeS, String evidence, String nextStep) {}

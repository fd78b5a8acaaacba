package io.lathewatch.agent.event;

/**
 * A finding that was reported. It stands while it is active, or latched and not acknowledged.
 *
 * @param id never used twice in one data folder
 * @param timeS signal time
 * @param active whether its cause is still there
 */
public record Alarm(
    long id,
    AlarmKind kind,
    Level level,
    String cause,
    int tool,
    double timeS,
    String evidence,
    String nextStep,
    boolean active,
    boolean acknowledged) {}

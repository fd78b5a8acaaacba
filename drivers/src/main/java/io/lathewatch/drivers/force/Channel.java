package io.lathewatch.drivers.force;

/** One raw channel as its device names it. The unit is empty when it is unknown. */
public record Channel(String name, String unit) {}

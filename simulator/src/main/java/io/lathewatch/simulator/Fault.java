package io.lathewatch.simulator;

/** What can be made to go wrong on the virtual lathe. */
public enum Fault {
  BREAKAGE("Break the edge"),
  COLLISION("Crash the bar"),
  CHATTER("Chatter"),
  MISSING_PART("Forget the next part"),
  WEAR("Wear the edge by 100 µm"),
  KNOCK("Knock the holder in air"),
  FEED_HOLD("Hold the feed"),
  GAP("Drop frames"),
  CLIPPING("Saturate a channel"),
  SILENCE("Unplug the sensor for 5 s");

  private final String caption;

  Fault(String caption) {
    this.caption = caption;
  }

  public String caption() {
    return caption;
  }
}

package io.lathewatch.drivers.cnc;

/** How a write to the control ended. */
public sealed interface Delivery {
  /** Written, and read back the same. */
  record Confirmed() implements Delivery {}

  /** Not sent, or turned down or ignored by the control. */
  record Failed(String reason) implements Delivery {}

  /** Sent with no reply. It may still land. */
  record Unknown(String reason) implements Delivery {}
}

package io.lathewatch.drivers.opcuasource;

import java.io.IOException;

/** Joins the readings of single nodes into frames. */
interface Assembler {
  /** Passes on all that is complete. Throws if the timing contradicts the config. */
  void drain(NodeQueues queues) throws IOException;
}

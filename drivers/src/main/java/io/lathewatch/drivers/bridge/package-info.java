/** The DAQ bridge protocol, as docs/bridge-protocol.md defines it. */
@NullMarked
package io.lathewatch.drivers.bridge;

import org.jspecify.annotations.NullMarked;

/** What all live devices share: the byte stream, the silence watchdog and the reconnect loop. */
@NullMarked
package io.lathewatch.drivers.live;

import org.jspecify.annotations.NullMarked;

/** What the plant's own systems read: Prometheus metrics and MQTT events. Nothing comes back in. */
@NullMarked
package io.lathewatch.agent.plant;

import org.jspecify.annotations.NullMarked;

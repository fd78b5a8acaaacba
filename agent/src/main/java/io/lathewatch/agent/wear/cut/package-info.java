/**
 * One cut beside its force model: its conditions, and the load that it seems to put on the flank.
 */
@NullMarked
package io.lathewatch.agent.wear.cut;

import org.jspecify.annotations.NullMarked;

/** What really happens at the virtual lathe's cutting edge. */
@NullMarked
package io.lathewatch.simulator.physics;

import org.jspecify.annotations.NullMarked;

/** How right the agent is, on real data and on the virtual lathe. */
@NullMarked
package io.lathewatch.bench.accuracy;

import org.jspecify.annotations.NullMarked;

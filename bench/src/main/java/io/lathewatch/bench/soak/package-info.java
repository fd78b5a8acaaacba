/** Long runs, and runs with faults. */
@NullMarked
package io.lathewatch.bench.soak;

import org.jspecify.annotations.NullMarked;

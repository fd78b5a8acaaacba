/** Speed, latency, accuracy and soak runs, each beside its baseline. */
@NullMarked
package io.lathewatch.bench;

import org.jspecify.annotations.NullMarked;

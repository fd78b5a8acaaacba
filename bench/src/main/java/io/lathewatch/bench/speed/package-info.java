/** Speed, each figure beside its baseline in the same run. */
@NullMarked
package io.lathewatch.bench.speed;

import org.jspecify.annotations.NullMarked;

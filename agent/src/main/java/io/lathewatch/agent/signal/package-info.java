/**
 * From raw frames to cuts and their mean forces. No threads and no clock: time is the sample index.
 */
@NullMarked
package io.lathewatch.agent.signal;

import org.jspecify.annotations.NullMarked;

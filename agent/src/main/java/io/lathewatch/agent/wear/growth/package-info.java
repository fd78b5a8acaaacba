/** Tells the load that has grown on an edge from a change of steel and from the model's error. */
@NullMarked
package io.lathewatch.agent.wear.growth;

import org.jspecify.annotations.NullMarked;

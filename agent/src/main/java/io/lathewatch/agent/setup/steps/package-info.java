/** The steps of setting up. */
@NullMarked
package io.lathewatch.agent.setup.steps;

import org.jspecify.annotations.NullMarked;

/** What the agent finds and does, as values. Their fields are the journal's and the API's JSON. */
@NullMarked
package io.lathewatch.agent.event;

import org.jspecify.annotations.NullMarked;

/** The SQLite journal: what happened, the state for the next start, and the disk that they use. */
@NullMarked
package io.lathewatch.agent.journal;

import org.jspecify.annotations.NullMarked;

/** SQLite files and capped folders, and what shows that a file or the clock cannot be trusted. */
@NullMarked
package io.lathewatch.agent.journal.disk;

import org.jspecify.annotations.NullMarked;

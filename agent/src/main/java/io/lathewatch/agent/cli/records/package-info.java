/** The commands that read the journal and the part records. */
@NullMarked
package io.lathewatch.agent.cli.records;

import org.jspecify.annotations.NullMarked;

/** Answers the mailbox: the three-pass method, what each tool has learned, and the limits. */
@NullMarked
package io.lathewatch.agent.compensation;

import org.jspecify.annotations.NullMarked;

/** The wear monitor over a table of mean forces, and its report. */
@NullMarked
package io.lathewatch.agent.assess;

import org.jspecify.annotations.NullMarked;

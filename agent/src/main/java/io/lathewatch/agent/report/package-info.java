/** Reports as single HTML files that need no network and run no script. */
@NullMarked
package io.lathewatch.agent.report;

import org.jspecify.annotations.NullMarked;

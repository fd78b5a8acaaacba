/** What the tests of several modules share. */
@NullMarked
package io.lathewatch.testkit;

import org.jspecify.annotations.NullMarked;

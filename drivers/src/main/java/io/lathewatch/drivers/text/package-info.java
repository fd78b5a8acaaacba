/** Text as users save it: encodings, separators, decimal marks, column names and units. */
@NullMarked
package io.lathewatch.drivers.text;

import org.jspecify.annotations.NullMarked;

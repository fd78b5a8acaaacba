/** Tables of test cuts, from CSV and xlsx files. */
@NullMarked
package io.lathewatch.drivers.table;

import org.jspecify.annotations.NullMarked;

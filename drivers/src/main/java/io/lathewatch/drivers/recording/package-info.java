/**
 * Recordings as streams of frames: lathewatch's own, DynoWare exports, .lvm files and plain text.
 */
@NullMarked
package io.lathewatch.drivers.recording;

import org.jspecify.annotations.NullMarked;

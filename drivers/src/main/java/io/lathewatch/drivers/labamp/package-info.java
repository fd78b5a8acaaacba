/** Kistler LabAmp 5165A and 5167A: JSON over HTTP for control, and a binary stream over TCP. */
@NullMarked
package io.lathewatch.drivers.labamp;

import org.jspecify.annotations.NullMarked;

/** Forces from the nodes of an OPC UA server. */
@NullMarked
package io.lathewatch.drivers.opcuasource;

import org.jspecify.annotations.NullMarked;

/** An OPC UA client on Eclipse Milo: security, one lasting session, and faults in plain words. */
@NullMarked
package io.lathewatch.drivers.opcua;

import org.jspecify.annotations.NullMarked;

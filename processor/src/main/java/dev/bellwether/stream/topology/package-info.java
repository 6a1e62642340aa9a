/**
 * Wires the stages into one topology.
 */
package dev.bellwether.stream.topology;

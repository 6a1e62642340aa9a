/**
 * Bellwether's own JSON for events.
 */
package dev.bellwether.input.nativejson;

/**
 * Bluesky's records.
 */
package dev.bellwether.input.bluesky;

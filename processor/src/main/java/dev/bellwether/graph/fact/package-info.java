/**
 * What a shard is told: events without their text, their bytes, and which shard they belong on.
 */
package dev.bellwether.graph.fact;

/** Seed selection. Start at {@link dev.bellwether.model.seeds.Seeds}. */
package dev.bellwether.model.seeds;

/**
 * Applies facts to a shard's stores, and takes a campaign's graph out of them: {@code fact} is what goes in, {@code
 * shard} has the rules, {@code state} the layouts on a {@code store}, and a {@code slice} from each shard makes a
 * {@code snapshot}.
 *
 * <p>May import the parts up to {@code ranking}, and nothing of Kafka or RocksDB.
 */
package dev.bellwether.graph;

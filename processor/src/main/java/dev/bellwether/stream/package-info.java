/**
 * The Kafka Streams application. A post passes {@code decode}, {@code graph} and {@code rank}, and {@code campaigns}
 * says what to rank. {@code topology} wires them, and {@code kafka} runs them on a cluster.
 *
 * <p>May import the parts up to {@code graph}.
 */
package dev.bellwether.stream;

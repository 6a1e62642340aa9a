/**
 * The terminal and users' files, whatever they say.
 *
 * <p>May import {@code event}.
 */
package dev.bellwether.io;

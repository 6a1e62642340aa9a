/**
 * Mastodon's statuses.
 */
package dev.bellwether.input.mastodon;

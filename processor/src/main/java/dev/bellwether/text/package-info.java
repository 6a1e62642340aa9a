/** Reads a post's text: its hashtags, the configured terms that it names, and its opinion. */
package dev.bellwether.text;

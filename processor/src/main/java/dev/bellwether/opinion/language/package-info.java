/** Tells a post's language, from its tag or else from its letters. */
package dev.bellwether.opinion.language;

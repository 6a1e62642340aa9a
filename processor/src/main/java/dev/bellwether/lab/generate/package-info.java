/**
 * Invented accounts, follows and posts.
 */
package dev.bellwether.lab.generate;

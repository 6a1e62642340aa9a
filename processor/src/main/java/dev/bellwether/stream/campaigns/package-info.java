/**
 * The stage that decides which campaigns there are.
 */
package dev.bellwether.stream.campaigns;

/** The immutable graph of accounts, opinions and influence, and the ways to make one. */
package dev.bellwether.model.graph;

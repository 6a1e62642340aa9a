/** From a graph and a planner's options to the published ranking, the same for a file and for a campaign. */
package dev.bellwether.ranking;

/** How a message spreads from given seeds: Monte Carlo forecasts and each seed's share. */
package dev.bellwether.model.diffusion;

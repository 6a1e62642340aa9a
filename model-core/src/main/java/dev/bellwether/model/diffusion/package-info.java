/** How a message spreads from given seeds: single cascades, Monte Carlo forecasts and each seed's share. */
package dev.bellwether.model.diffusion;

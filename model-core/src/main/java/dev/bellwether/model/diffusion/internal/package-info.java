/** Single cascades and their coins. Not part of the API: public only so that forecasts and selection can share them. */
package dev.bellwether.model.diffusion.internal;

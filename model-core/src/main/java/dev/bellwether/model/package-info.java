/**
 * Opinion-aware influence maximisation, after Galhotra, Arora and Roy, SIGMOD 2016. Imports run one way:
 * {@code graph}, {@code diffusion}, {@code seeds}.
 */
package dev.bellwether.model;

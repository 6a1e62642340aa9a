/**
 * Turns the formats that tweets and follows come in into native events. {@link dev.bellwether.format.RecordDecoder}
 * reads one record of a topic and {@link dev.bellwether.format.Inputs} reads files; behind them, each format has one
 * class.
 */
package dev.bellwether.format;

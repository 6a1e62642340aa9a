/** What the paper's experiments need beyond graphs, models and algorithms. */
package dev.bellwether.model.study;

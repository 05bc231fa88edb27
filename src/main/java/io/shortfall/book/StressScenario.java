package io.shortfall.book;

/**
 * One row of a stress file.
 *
 * @param name what the file calls it; no two have the same
 * @param returns every asset's return in it; 0 for one that is not shocked
 */
public record StressScenario(String name, double[] returns) {}

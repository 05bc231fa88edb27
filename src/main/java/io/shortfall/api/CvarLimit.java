package io.shortfall.api;

/**
 * One of a mandate's {@code cvarLimits}, and a portfolio's CVaR against it.
 *
 * @param name as the mandate gives it
 * @param beta the confidence level
 * @param max the limit
 * @param cvar the portfolio's, less the limit's own benchmark if it has one, with the costs of
 *     trading
 */
public record CvarLimit(String name, double beta, double max, double cvar) {}

/**
 * Forecasts of VaR and CVaR, held against what happened. Each of the three sources of forecasts
 * fills a {@link io.shortfall.backtest.Ledger}, and {@link io.shortfall.backtest.Statistics} judges
 * it. Start at {@code Ledger}; {@code docs/backtests.md} has the formulas.
 */
@Internal
package io.shortfall.backtest;

import io.shortfall.api.Internal;

# Filtered historical simulation over five days, from a short made-up history.
# `fit --distribution bootstrap --volatility garch --horizon 5` writes a file like this from a real one.
distribution: bootstrap
assets: [Equities, Bonds]
horizon: 5
volatility:
  - {variance: 0.0004, mu: 0.0003, omega: 0.000004, alpha: 0.1, beta: 0.88} # GARCH(1,1)
  - {variance: 0.000009, alpha: 0.06, beta: 0.94, floor: 0.0003} # EWMA, with a decay of 0.94
history: # scaled to the first day's volatilities, 2% and 0.3%
  - [0.012, -0.001]
  - [-0.008, 0.004]
  - [0.025, 0.002]
  - [0.004, -0.005]
  - [-0.032, 0.001]

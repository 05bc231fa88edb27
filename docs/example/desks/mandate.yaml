bounds: {default: [0.5, 1.5]}
groups:
  - {name: equity, assets: [Equity/Cash, Equity/Options], max: 2.5}

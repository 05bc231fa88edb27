costs: {from: held.csv, buy: 0.0001, sell: 0.0002}
cvarLimits:
  - {name: deep tail, beta: 0.95, max: 0.0105}
  - {name: tracking, beta: 0.8, max: 0.004, benchmark: held.csv}

name: grid
seed: 1
replicates: 5_000
scenarios:
  - distribution: [gpd, {name: burr, c: 5, k: 2/3}]
    ξ: {from: -0.2, to: 0.2, step: 0.4}
    n: 100
    exceedances: 10
estimators: [pwm, {method: lme, r: -0.25, label: q}]
targets: [shape, max_quantile(100, 0.9)]
precision: {measure: bias, mcse: 0.01, max_replicates: 1e4}
keep: replicates

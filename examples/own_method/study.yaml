name: own_method
seed: 1975
replicates: 2000
scenarios:
  distribution: gpd
  shape: [-0.2, 0.2]
  n: [50, 500]
estimators: [pickands, pwm, mle]
intervals: [pickands_wald, {method: bootstrap_percentile, estimator: pickands, resamples: 99}]
targets: [shape]

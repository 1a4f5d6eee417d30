name: poisson_process
description: Thirty years of exceedances, and what earlier annual maxima add to them.
seed: 1989
replicates: 1000

scenarios:
  design: poisson_process
  distribution: gev          # of the annual maximum
  location: 50
  scale: 20
  shape: 0.2
  n: 30                      # years
  exceedances_per_year: 3
  earlier_maxima: [0, 30]

estimators: [mle]
intervals: [wald_mle_observed, profile, tem]
targets: [shape, max_median(50y)]

name: stopping_rule
description: >
  The bias from ignoring a stopping rule. Each record is analysed because it has just had its first
  value above a high level, as records are after a disaster.
seed: 2020
replicates: 1000

scenarios:
  design: stopping_rule
  distribution: gev          # of the annual maximum
  location: 50
  scale: 20
  shape: 0.2
  exceedances_per_year: 4
  earlier_maxima: 10
  stopping_period: [20, 100] # the mean wait in years for a value above the stopping level

estimators:
  - {method: mle, likelihood: standard, label: standard}
  - {method: mle, likelihood: partial, label: partial}
  - {method: mle, likelihood: full, label: full}
intervals:
  - {method: profile, likelihood: standard, label: profile_standard}
  - {method: profile, likelihood: full, label: profile_full}
targets: [shape, max_median(50y)]

name: bootstrap
title: Bootstrap intervals for a return level from 30 maxima
description: The bootstrap of probability-weighted moments three ways, beside its Wald interval.
seed: 1
replicates: 500

scenarios:
  - distribution: gev
    shape: [-0.1, 0.1]
    n: 30

estimators: [pwm]
intervals:
  - wald_pwm
  - {method: bootstrap_percentile, estimator: pwm, resamples: 499, label: percentile}
  - {method: bootstrap_bca, estimator: pwm, resamples: 499, label: bca}    # the same resamples
  - {method: bootstrap_percentile, estimator: pwm, resamples: 499, parametric: true, label: parametric}
levels: [0.9]
targets: [return_level(100)]

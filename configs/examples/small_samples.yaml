name: small_samples
title: GPD estimators and intervals in small samples
description: Which estimator of the tail is most accurate, and which interval keeps its promise?
seed: 1
replicates: 2000

scenarios:
  - distribution: gpd
    shape: [-0.2, 0, 0.2]    # ξ; positive is heavy-tailed
    scale: 1
    n: [20, 50]

estimators: [mle, pwm, zhang_stephens]
intervals: [wald_mle_observed, profile]
levels: [0.95]
targets: [shape, quantile(0.99)]

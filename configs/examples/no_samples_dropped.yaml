name: no_samples_dropped
title: Belzile & Davison (2022) with every sample
description: >-
  The paper's tables leave out each sample whose maximum-likelihood shape is −1/2 or less. This is its
  study on the same samples with none left out, and the upper error rates also as the paper counts
  them. The samples left out are those with the shortest intervals, so the difference is largest
  for 20 exceedances.
seed: 2022
replicates: 13000

definitions:
  - &parents
    - {name: burr, c: 5, k: 2}
    - {name: weibull, k: 2/3}
    - {name: generalized_gamma, scale: 1.83, gamma1: 1.11, gamma2: 0.54}
    - normal
    - lognormal
    - {name: student_t, df: 10}

scenarios:
  - distribution: [*parents, {name: gev, shape: [0.1, 0, -0.1]}]
    n: 1800
    block_size: [45, 90]
  - distribution: [*parents, {name: gpd, shape: [0.1, 0, -0.1]}]
    n: 1800
    exceedances: [20, 60]

# Of the intervals, only the profile exists for a sample with no interior maximum.
estimators: [mle, tem, severini_tem, severini_cov]
intervals: [wald_mle_log, profile, tem, severini_tem, severini_cov]
targets: [return_level(9000), max_median(9000), max_mean(9000)]
levels: [0.9, 0.95, 0.99]
truth: penultimate
measures:
  - {measure: upper_error, only_if: {estimator: mle, target: shape, above: -0.5}}

tables:
  - name: upper
    title: Upper error rates (%) for the return level at a nominal 5%, from 20 exceedances
    where: {exceedances: 20, target: return_level(9000), measure: upper_error, level: 0.9}
    rows: [distribution, shape]
    columns: [method, variant]
    percent: true
    digits: 1

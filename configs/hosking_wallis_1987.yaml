name: hosking_wallis_1987
title: Hosking & Wallis (1987)
description: >-
  J. R. M. Hosking and J. R. Wallis (1987). Parameter and quantile estimation for the generalized
  Pareto distribution. Technometrics 29, 339-349. Maximum likelihood, moments and
  probability-weighted moments, with their Wald intervals. The paper writes α for σ and k for −ξ,
  and so do Tables 1-6 here.
seed: 1987
replicates: 50000

scenarios:
  - distribution: gpd
    shape: &shapes {from: -0.4, to: 0.4, step: 0.1}
    scale: 1
    n: [15, 25, 50, 100, 200, 500]
  - &limit    # the n = ∞ rows of Table 3, which need no simulation
    distribution: gpd
    shape: *shapes
    scale: 1
    n: inf
    intervals: []
    targets: [shape, scale]
    measures: [asymptotic_sd]
  - <<: *limit    # and those of Table 5
    targets: &upper [quantile(0.9), quantile(0.99), quantile(0.999)]
    measures: [relative_asymptotic_sd]

estimators: [mle, mom, pwm, pwm_plotting]    # the paper's PWM is pwm_plotting
intervals:
  - wald_mle_expected
  - wald_mle_observed
  - {method: wald_mom, infinite_variance: unbounded}
  - wald_pwm_plotting
levels: [0.8, 0.9, 0.95, 0.98, 0.99]
targets:
  - shape
  - scale
  - quantile(0.001)
  - quantile(0.01)
  - quantile(0.1)
  - quantile(0.2)
  - quantile(0.5)
  - quantile(0.8)
  - quantile(0.9)
  - quantile(0.98)
  - quantile(0.99)
  - quantile(0.998)
  - quantile(0.999)

headings: {shape: ξ}
labels:
  measure: {rmse: RMSE}
  n: {inf: ∞}
  method:
    mle: ML
    mom: MOM
    pwm_plotting: PWM
    pwm: PWM, unbiased
    wald_mle_expected: ML, expected
    wald_mle_observed: ML, observed
    wald_mom: MOM
    wald_pwm_plotting: PWM

tables:
  - name: 1
    title: Samples with no maximum likelihood estimate, per 100
    where: {measure: failure_rate, method: mle, target: shape, n: [15, 25, 50, 100], shape: &printed [0.4, 0.2, 0, -0.2, -0.4]}
    rows: [n]
    columns: [shape]
    percent: true
    digits: 1
    headings: &k_heading {shape: k}
    labels: &k_labels
      shape: {0.4: -0.4, 0.2: -0.2, -0.2: 0.2, -0.4: 0.4}
      target: {scale: α, shape: k, quantile(0.5): x(0.5), quantile(0.9): x(0.9),
               quantile(0.99): x(0.99), quantile(0.999): x(0.999)}
  - name: 2
    title: Bias of estimators of the parameters
    note: &failures ML is over the samples that have an estimate; see Table 1.
    where: {measure: bias, target: [scale, shape], shape: *printed, method: &compared [mle, mom, pwm_plotting]}
    rows: [n, method]
    columns: [target, shape]
    negate: {target: shape}
    digits: 2
    headings: *k_heading
    labels: *k_labels
  - name: 3
    title: RMSE of estimators of the parameters
    note: The rows n = ∞ give the limit of √n × RMSE.
    where: {measure: [rmse, asymptotic_sd], target: [scale, shape], shape: *printed, method: *compared}
    rows: [n, method]
    columns: [target, shape]
    digits: 3
    headings: *k_heading
    labels: *k_labels
  - name: 4
    title: Relative bias of estimators of quantiles
    note: *failures
    where: {measure: relative_bias, target: *upper, shape: *printed, method: *compared}
    rows: [n, method]
    columns: [shape, target]
    digits: 2
    headings: *k_heading
    labels: *k_labels
  - name: 5
    title: Relative RMSE of estimators of quantiles
    note: The rows n = ∞ give the limit of √n × RMSE.
    where: {measure: [relative_rmse, relative_asymptotic_sd], target: *upper, shape: *printed, method: *compared}
    rows: [n, method]
    columns: [shape, target]
    digits: 3
    headings: *k_heading
    labels: *k_labels
  - name: 6
    title: Non-coverage of nominal 90% intervals, in percent
    where:
      measure: coverage
      level: 0.9
      target: [shape, scale, quantile(0.5), quantile(0.99)]
      shape: [0.2, -0.2]
      method: [wald_mle_expected, wald_mle_observed, wald_mom, wald_pwm_plotting]
    rows: [target, n]
    columns: [shape, method]
    complement: true
    percent: true
    digits: 1
    headings: *k_heading
    labels: *k_labels

figures:
  - name: 2
    title: Large-sample standard deviation of the estimators of ξ, times √n
    note: The paper's Figure 2 shows the squared ratios of the ML curve to the others.
    where: {measure: asymptotic_sd, target: shape, method: *compared}
    x: shape
    y_range: [0, 3]
  - name: rmse
    title: RMSE of the estimators of ξ
    where: {measure: rmse, target: shape, n: [15, 50, 500]}
    x: shape
    columns: n
  - name: coverage
    kind: coverage
    title: Coverage of intervals for the 0.99 quantile
    where: {target: quantile(0.99), shape: [0.2, -0.2], n: [15, 50, 500]}
    rows: shape
    columns: n
  - name: grid
    kind: heat_map
    title: Coverage of nominal 90% intervals for the 0.99 quantile, over the whole grid
    where: {measure: coverage, target: quantile(0.99), level: 0.9}
    x: shape
    y: n
    columns: method
    percent: true

name: giles_2016
title: Giles, Feng & Godwin (2016)
description: >-
  Giles, Feng & Godwin (2016). Bias-corrected maximum likelihood estimation of the parameters of the
  generalized Pareto distribution. Communications in Statistics - Theory and Methods 45, 2465-2483.
  The MLE, its analytic and bootstrap corrections, and two rivals. The paper's analytic correction
  is mle_cox_snell_as_published, which depends on the data's units; mle_cox_snell does not.
seed: 2016
replicates: 50000

scenarios:
  distribution: gpd
  shape: &shapes [0.4, 0.2, 0.1, -0.1, -0.15, -0.2]
  scale: 1
  n: [50, 100, 200, 500]

estimators:
  - mle
  - mle_cox_snell_as_published
  - mle_cox_snell
  - mle_bootstrap    # 1000 refits a replicate, 1.2 billion in all
  - lme
  - zhang_stephens
targets: [shape, scale]

measures:    # Table 2, over the replicates that the analytic correction applies to
  - measure: abs_relative_bias_gain
    baseline: mle_cox_snell_as_published
    only_if: &corrected {estimator: mle, target: shape, above: -0.2}
  - measure: relative_mse_gain
    baseline: mle_cox_snell_as_published
    only_if: *corrected

headings: {shape: ξ}
labels:
  method:
    mle: MLE
    mle_cox_snell_as_published: Cox-Snell as published
    mle_cox_snell: Cox-Snell
    mle_bootstrap: Bootstrap
    lme: LME
    zhang_stephens: ZS
  measure:
    relative_bias: "% bias"
    relative_mse: "% MSE"
    abs_relative_bias_gain: PB
    relative_mse_gain: PM

tables:
  - name: 1a
    title: Percentage biases and MSEs of the estimators of ξ
    where:
      target: shape
      <<: &table_1
        shape: *shapes
        measure: [relative_bias, relative_mse]
        method: [mle, mle_cox_snell_as_published, mle_cox_snell, mle_bootstrap, lme, zhang_stephens]
    rows: [shape, n, measure]
    columns: [method]
    percent: true
    digits: 3
  - name: 1b
    title: Percentage biases and MSEs of the estimators of σ
    where:
      target: scale
      <<: *table_1
    rows: [shape, n, measure]
    columns: [method]
    percent: true
    digits: 3
  - name: 2
    title: Absolute percentage bias (PB) and percentage MSE (PM), less those of Cox-Snell as published
    note: >-
      Over the replicates whose MLE has ξ > −0.2. A positive entry favours the published correction.
    where:
      shape: *shapes
      measure: [abs_relative_bias_gain, relative_mse_gain]
      target: [shape, scale]
      method: [mle, zhang_stephens, lme, mle_bootstrap, mle_cox_snell]
    rows: [shape, n, measure]
    columns: [target, method]
    percent: true
    digits: 3

figures:
  - name: bias
    title: Percentage bias
    where: {measure: relative_bias}
    x: shape
    rows: target
    columns: n
    percent: true
    labels: &plain {measure: {relative_bias: relative bias, relative_mse: relative MSE}}
  - name: mse
    title: Percentage MSE
    where: {measure: relative_mse}
    x: shape
    rows: target
    columns: n
    percent: true
    labels: *plain

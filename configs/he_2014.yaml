name: he_2014
title: He et al. (2014)
description: >-
  He et al. (2014). Point and exact interval estimation for the generalized Pareto
  distribution with small samples. Statistics and Its Interface 7, 389-404. Five estimators and six
  intervals for samples of 15 to 50. The paper's NEW is pivotal, and its PWM is pwm_plotting.
seed: 2014
replicates: 5000

scenarios:
  - distribution: gpd    # Tables 1-5 and Figures 1-3
    shape: {from: -1, to: 1, step: 0.05}
    scale: 1
    n: [50, 30, 15]
  - distribution: gpd    # the other quantiles of Figure 4, from the same samples
    shape: [0.25, 0.5, 0.75, 1]
    scale: 1
    n: 30
    targets: [
      quantile(0.51), quantile(0.52), quantile(0.53), quantile(0.54), quantile(0.55),
      quantile(0.56), quantile(0.57), quantile(0.58), quantile(0.59), quantile(0.6),
      quantile(0.61), quantile(0.62), quantile(0.63), quantile(0.64), quantile(0.65),
      quantile(0.66), quantile(0.67), quantile(0.68), quantile(0.69), quantile(0.7),
      quantile(0.71), quantile(0.72), quantile(0.73), quantile(0.74), quantile(0.76),
      quantile(0.77), quantile(0.78), quantile(0.79), quantile(0.8), quantile(0.81),
      quantile(0.82), quantile(0.83), quantile(0.84), quantile(0.85), quantile(0.86),
      quantile(0.87), quantile(0.88), quantile(0.89), quantile(0.91), quantile(0.92),
      quantile(0.93), quantile(0.94), quantile(0.95)]
  - distribution: gpd    # Tables 6 and 7
    shape: [-0.25, 0.25, 0.5, 0.75]
    scale: 1
    n: [50, 30]
    replicates: 1000
    estimators: []
    intervals:
      - profile
      - wald_pwm_plotting
      - wald_lme
      - wald_lme_as_published
      - pivotal                 # 2000 draws
      - bootstrap_percentile    # 1000 nonparametric resamples, refitted by maximum likelihood
      - bootstrap_bca
    levels: [0.9, 0.95]
    targets: [quantile(0.75), quantile(0.9)]

estimators: [mom, pwm_plotting, lme, zhang_stephens, pivotal]
targets: [scale, shape, quantile(0.5), quantile(0.75), quantile(0.9)]

headings: {shape: ξ}
labels:
  measure:
    rmse: RMSE
    relative_bias: relative bias
    relative_rmse: relative RMSE
    mean_width: mean width
  method:
    mom: MOM
    pwm_plotting: PWM
    lme: LME
    zhang_stephens: Z&S
    pivotal: NEW
    profile: Profile
    wald_pwm_plotting: PWM
    wald_lme: LME
    wald_lme_as_published: LME as published
    bootstrap_percentile: PERC
    bootstrap_bca: BCa

tables:
  - name: 1
    title: Bias and RMSE of the estimators of σ
    note: The paper leaves out MOM for ξ ≥ 0.5 and PWM for ξ = 1, where they are not consistent.
    where: &printed
      n: [50, 30, 15]
      shape: [-1, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1]
      method: [mom, pwm_plotting, lme, zhang_stephens, pivotal]
      target: scale
      measure: [bias, rmse]
    rows: [n, shape]
    columns: [measure, method]
    digits: 3
  - name: 2
    title: Bias and RMSE of the estimators of ξ
    where: {<<: *printed, target: shape, measure: [bias, rmse]}
    rows: [n, shape]
    columns: [measure, method]
    digits: 3
  - name: 3
    title: Relative bias and RMSE of the estimators of the 0.5 quantile
    where: {<<: *printed, target: quantile(0.5), measure: [relative_bias, relative_rmse]}
    rows: [n, shape]
    columns: [measure, method]
    digits: 3
  - name: 4
    title: Relative bias and RMSE of the estimators of the 0.75 quantile
    where: {<<: *printed, target: quantile(0.75), measure: [relative_bias, relative_rmse]}
    rows: [n, shape]
    columns: [measure, method]
    digits: 3
  - name: 5
    title: Relative bias and RMSE of the estimators of the 0.9 quantile
    where: {<<: *printed, target: quantile(0.9), measure: [relative_bias, relative_rmse]}
    rows: [n, shape]
    columns: [measure, method]
    digits: 3
  - name: 6
    title: Mean width and coverage of intervals for the 0.75 quantile
    where: &intervals
      n: [50, 30]
      method: [profile, wald_pwm_plotting, wald_lme, wald_lme_as_published, pivotal,
               bootstrap_percentile, bootstrap_bca]
      target: quantile(0.75)
      measure: [mean_width, coverage]
    rows: [n, shape, measure]
    columns: [level, method]
    digits: 3
  - name: 7
    title: Mean width and coverage of intervals for the 0.9 quantile
    where: {<<: *intervals, target: quantile(0.9)}
    rows: [n, shape, measure]
    columns: [level, method]
    digits: 3

figures:
  - name: 1
    title: Bias and RMSE of the estimators of σ
    where: {target: scale, measure: [bias, rmse], n: [50, 30, 15]}
    parts: &consistent    # as in the paper, MOM stops at ξ = 0.5 and PWM at ξ = 1
      - {method: mom, shape: {from: -1, to: 0.45}}
      - {method: pwm_plotting, shape: {from: -1, to: 0.95}}
      - {method: [lme, zhang_stephens, pivotal]}
    x: shape
    rows: measure
    columns: n
  - name: 2
    title: Bias and RMSE of the estimators of ξ
    where: {target: shape, measure: [bias, rmse], n: [50, 30, 15]}
    parts: *consistent
    x: shape
    rows: measure
    columns: n
  - name: 3
    title: Relative bias and RMSE of the estimators of three quantiles, n = 30
    where: {n: 30, target: [quantile(0.5), quantile(0.75), quantile(0.9)], measure: [relative_bias, relative_rmse]}
    parts: *consistent
    x: shape
    rows: measure
    columns: target
  - name: 4
    title: Relative bias and RMSE of the estimators of quantile(p) against p, n = 30
    where: {n: 30, shape: [0.25, 0.5, 0.75, 1], target: quantile, measure: [relative_bias, relative_rmse]}
    parts: *consistent
    x: target
    headings: {target: p}
    rows: measure
    columns: shape

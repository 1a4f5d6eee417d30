name: shape_error_quartiles
title: Quartiles of the error in the maximum-likelihood shape
description: >-
  Figure 2 of Belzile & Davison (2022). For maxima the median error hardly depends on the sample size;
  for exceedances the errors are skewed to the left, and the more so in small samples.
seed: 2022
replicates: 13000

scenarios:
  distribution: [gev, gpd]
  shape: {from: -0.5, to: 1, step: 0.1}
  n: [20, 30, 40, 50]

# The paper maximises over ξ ≥ −1, so a sample with no interior maximum counts as ξ = −1.
estimators: [{method: mle, boundary: accept}]
targets: [shape]
measures:
  - {measure: error_quantile, p: 0.25}
  - {measure: error_quantile, p: 0.5}
  - {measure: error_quantile, p: 0.75}

figures:
  - name: 2
    title: Quartiles of the error in the shape
    where: {measure: error_quantile}
    x: shape
    series: n
    rows: variant
    columns: distribution

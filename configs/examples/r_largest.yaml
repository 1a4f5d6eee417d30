name: r_largest
description: What the r largest values of each year add to the maxima, with and without a trend.
seed: 1986
replicates: 1000

scenarios:
  # Exact: the squared ratio of a cell to that at r = 1 is the variance reduction.
  - design: r_largest
    distribution: gev
    shape: [-0.2, 0, 0.2]
    r: [1, 2, 3, 5, 10]
    measures: [asymptotic_sd]

  # Sea levels in cm that rise by 3 mm a year, and the risk of a flood ten years after the record.
  - design: r_largest
    distribution: gev
    location: 110
    scale: 14
    shape: -0.1
    trend: 0.3
    first_year: 1971
    n: 50
    r: [1, 2, 5]
    intervals: [wald_mle_logit, profile, tem]
    targets: ["annual_exceedance_probability(160, 2030)"]

name: models_coverage
description: The coverage of the three further models in large samples. It takes about a minute.
seed: 2022
replicates: 5000
intervals: [profile, tem]
scenarios:
  - design: r_largest
    distribution: gev
    shape: 0.1
    n: 200
    r: 3
    trend: 0.005
    targets: ["annual_exceedance_probability(4, 200)"]
  - design: poisson_process
    distribution: gev
    shape: 0.1
    n: 200
    exceedances_per_year: 3
    earlier_maxima: 20
    targets: [max_median(50)]
  - design: stopping_rule
    distribution: gev
    shape: 0.1
    stopping_period: 200
    exceedances_per_year: 3
    earlier_maxima: 50
    intervals: [profile(likelihood=full), tem(likelihood=full)]
    targets: [max_median(50)]
  - design: censored_gpd
    distribution: gpd
    shape: -0.2
    n: 1000
    window: 4
    lead: 4
    targets: [endpoint]

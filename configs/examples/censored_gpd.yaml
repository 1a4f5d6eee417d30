name: censored_gpd
description: Intervals for the upper limit to life, from a cohort that is truncated and censored.
seed: 2022
replicates: 500

scenarios:
  design: censored_gpd
  distribution: gpd          # of the years lived beyond 105
  location: 105
  scale: 1.7
  shape: [-0.2, -0.1]
  n: [200, 1000]
  window: 7                  # years of observation
  lead: 8                    # the first people reach 105 this long before it starts

intervals: [profile, tem]
targets: [shape, endpoint]

definitions: [&a {n: 90, block_size: 9}]
scenarios:
  - {<<: *a, distribution: student_t, df: 3, truth: penultimate}
  - {distribution: gev, shape: 0, n: inf, measures: [limiting_shape]}
intervals: [profile, {method: bootstrap_bca, estimator: {method: pwm}}]
levels: [0.9]
only_if: {estimator: mle, target: shape, above: -0.5}
measures: [{measure: trimmed_width_ratio, baseline: profile, only_if: none}]

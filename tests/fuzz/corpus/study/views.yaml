scenarios: {distribution: exponential, n: [10, 20]}
title: Views
labels: {method: {mle: ML}}
tables:
  - {name: 1, where: {measure: bias}, rows: [n], columns: target, digits: 2, negate: {target: shape}}
figures:
  - {name: 1, kind: lines, x: n, parts: [{measure: rmse}], y_range: [0, 1], log_x: true}

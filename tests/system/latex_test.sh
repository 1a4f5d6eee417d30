#!/usr/bin/env bash
# The LaTeX of a paper's tables compiles with booktabs alone, and so does a table of awkward labels.
source "$(dirname "$0")/common.sh"
command -v pdflatex >/dev/null && kpsewhich booktabs.sty >/dev/null ||
  skip "needs texlive-latex-base and texlive-latex-recommended"

cat >labels.yaml <<'YAML'
seed: 1
replicates: 50
scenarios: {distribution: gpd, shape: -0.2, n: 20}
estimators:
  - {method: pwm, label: '\input{missing} $x^2_1 & 5% #1 ~ }'}
  - {method: mom, label: '[*] <a|b> "c" `d` -- ξ ≤ ½ Léo 中'}
  - {method: lme, label: '*\\'}
targets: [shape]
YAML
quietly "$tailsim" run labels.yaml -o labels.h5 --threads 1
quietly "$tailsim" run "$root/configs/hosking_wallis_1987.yaml" -o paper.h5 --replicates 100 --threads 1
{
  echo '\documentclass{article}\usepackage{booktabs}\begin{document}'
  for name in 1 2 3 4 5 6; do "$tailsim" table paper.h5 --name $name --format latex; done
  "$tailsim" table labels.h5 --format latex
  "$tailsim" table labels.h5 --rows method --format latex
  echo '\end{document}'
} >tables.tex

(($(grep -c 'begin{tabular}' tables.tex) == 8)) || fail "tables are missing"
pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape tables.tex >log ||
  fail "pdflatex: $(tail -n 20 log)"
[[ -s tables.pdf ]] || fail "there is no PDF"

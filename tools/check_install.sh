#!/usr/bin/env bash
# Installs the last commit into a clean environment outside the checkout, and runs all three jobs.
# Usage: [PYTHON=python3.13] tools/check_install.sh wheel|git
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"${PYTHON:-python3}" -m venv env
export PATH="$scratch/env/bin:$PATH"

case "${1:-}" in
    wheel)
        git clone --quiet "$checkout" source
        pip wheel --quiet --no-deps --wheel-dir dist ./source
        rm -rf source
        pip install --quiet dist/*.whl
        ;;
    git) pip install --quiet "git+file://$checkout" ;;
    *) echo "usage: $0 wheel|git" >&2; exit 2 ;;
esac

# A user's own modules of these names must not shadow the package's.
echo 'raise SystemExit("shadowed")' | tee verify.py solvers.py >/dev/null

elastoproof verify "ring-load/2'" --report report.html >verdict.txt
grep -q "ring-load/2': fails" verdict.txt
grep -q '<math' report.html
elastoproof formula '\int_0^\infty e^{-ax} dx = 1/a' >/dev/null
elastoproof table disc a=1 q=1 E=1 nu=0.3 r=0:2:5 z=0.5,1 --output disc.csv
elastoproof plot disc a=1 q=1 E=1 nu=0.3 r=0:2:21 z=1 --output disc.png
elastoproof check disc.csv disc >/dev/null
python -c '
from elastoproof.verify.claims.library import select
assert len(select([])) == 4'
echo "installed from $1 on $(python --version): verify, table and check work"

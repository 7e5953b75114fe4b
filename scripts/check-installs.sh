#!/usr/bin/env bash
# Installs the package outside the checkout from `npm pack`, and uses it. With --git, also from the last commit.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT

tarball=$work/$(cd "$root" && npm pack --silent --pack-destination "$work" | tail -n 1)
sources=("$tarball")
if [ "${1:-}" = --git ]; then sources+=("git+file://$root"); fi
for source in "${sources[@]}"; do
  cd "$(mktemp -d -p "$work")"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --silent --no-audit "$source"
  understory=node_modules/.bin/understory

  $understory example >plan.json
  $understory coverage plan.json --threads 2 --out report.geojson >/dev/null
  grep -q '"kind":"coverage"' report.geojson

  cat >use.ts <<'END'
import { checkLinks, exampleProject, parseProject, predict, type CoverageOptions, type Link, type ModelSettings } from 'understory-rf';
const options: CoverageOptions = { threads: 2, treesCrossed: false };
const model: ModelSettings = { id: 'itu-p833' };
// @ts-expect-error A model's id is one of a known few.
const unknown: ModelSettings = { id: 'other' };
const [{ receivedDbm }] = predict(exampleProject(), [[-59.931, -3.08]]);
if (!(receivedDbm < 0)) throw new Error('no prediction');
// @ts-expect-error The types are real, not `any`.
const wrong: string = receivedDbm;
const { links } = await checkLinks(parseProject({ ...exampleProject(), receivers: [{ position: [-59.93, -3.0801] }] }));
const status: Link['status'] = links[0].status;
if (status !== 'passing') throw new Error('no link');
END
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  node use.js

  $understory serve --port 0 >address &
  server=$!
  for _ in $(seq 50); do grep -q http address && break; sleep 0.2; done
  node -e '
    for (const path of ["", "sw.js"]) {
      if (!(await fetch(process.argv[1] + path)).ok) throw new Error(`not served: /${path}`);
    }' --input-type=module "$(grep -o 'http://[^ ]*' address)"
  kill "$server"
  server=
  echo "works when installed from $source"
done

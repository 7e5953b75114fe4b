import { existsSync } from 'node:fs';
import { STRICT } from '../../scripts/strict.js';
import { sharedData } from '../support/shared';
import { canopyEvidence, canopyRanges } from './forest';
import { clearings, forestEdges, narrowCrest } from './ground';
import { realHills } from './hills';
import { localCorrection, meshes, pureNoise } from './learning';
import { marburg, thesisHeldOut, thesisInSample } from './measured';
import {
  baselineMapsAgainstPoints,
  canopyMapsAgainstPoints,
  diffraction,
  fullWave,
  mapsAgainstPoints,
} from './simulated';
import { markdown, type Table } from './tables';

/** The tables of docs/reference/validation.md, each with the folder of real files that it needs. */
const PARTS: [string, () => Table | Promise<Table>, string?][] = [
  ['The canopy model', canopyEvidence],
  ['How many cases the range holds', canopyRanges],
  ['The thesis, in sample', thesisInSample],
  ['The thesis, held out', thesisHeldOut],
  ['Marburg Open Forest', marburg, 'surveys/marburg'],
  ['The local correction', localCorrection, 'surveys'],
  ['The local correction on pure noise', pureNoise],
  ['Logs of synthetic meshes', meshes],
  ['Full-wave scenes', fullWave],
  ['Diffraction', diffraction, 'diffraction'],
  ['Real hills', realHills, 'wave-paths'],
  ['Fresnel maps against points', mapsAgainstPoints],
  ['Canopy maps against points', canopyMapsAgainstPoints],
  ['Baseline maps against points', baselineMapsAgainstPoints],
  ['Canopy in the terrain', clearings],
  ['Forest edges', forestEdges],
  ['A narrow crest', narrowCrest],
];

console.log('Errors are in dB. docs/reference/validation.md gives the methods.');
for (const [heading, compute, folder] of PARTS) {
  console.log(`\n### ${heading}\n`);
  if (folder && !existsSync(sharedData(folder))) {
    console.log(`Skipped: ${sharedData(folder)} is absent. docs/contributing/testing.md gives its source.`);
    if (STRICT) process.exitCode = 1;
  } else console.log(markdown(await compute()));
}

import type { Antenna } from '../../radio/antenna-types';
import { aboutFile, msg, refuse, refuseEmptyFile, type Message } from '../../text/message';
import { round } from '../../text/numbers';
import { findReader, listFormats } from '../readers';
import { fileExtension, readSignature } from '../signature';
import type { NamedBytes } from '../table';
import { buildCut } from './cuts';
import { readLines } from './lines';
import type { PatternParts } from './parts';
import { joinSplat } from './splat/parse';

const MAX_BYTES = 2e6;

export interface AntennaReading {
  antenna: Antenna;
  gainDbi?: number;
  frequencyMHz?: number;
  warnings: Message[];
}

function readOne(file: NamedBytes, warnings: Message[]): Promise<PatternParts> {
  if (file.bytes.length > MAX_BYTES) refuse('It is too large to be an antenna pattern. Choose another file.');
  if (!readLines(file.bytes).length) refuseEmptyFile();
  const reader =
    findReader('readPattern', readSignature(file)) ??
    refuse('It has no HORIZONTAL or VERTICAL section. Choose an {formats} pattern.', {
      formats: listFormats('readPattern'),
    });
  return reader.readPattern(file, warnings);
}

async function readParts(files: NamedBytes[], warnings: Message[]): Promise<PatternParts> {
  if (files.length === 1) return readOne(files[0], warnings);
  const [az, el] = ['.az', '.el'].map((extension) =>
    files.find(({ name }) => fileExtension(name) === extension),
  );
  if (files.length !== 2 || !az || !el)
    refuse('Choose one pattern file, or a SPLAT! .az file with its .el file.');
  const named = (file: NamedBytes) => aboutFile(file.name, () => readOne(file, warnings));
  return joinSplat(await named(az), await named(el), warnings);
}

/** Reads one pattern file, or a SPLAT! .az file with its .el file. */
export async function readAntenna(files: NamedBytes[]): Promise<AntennaReading> {
  const warnings: Message[] = [];
  const {
    name,
    horizontalDb,
    verticalDb,
    bearingDeg = 0,
    tiltDeg = 0,
    ...stated
  } = await readParts(files, warnings);
  if (!horizontalDb) warnings.push(msg('There is no horizontal pattern, so the gain is the same all round.'));
  if (!verticalDb)
    warnings.push(msg('There is no vertical pattern, so the gain is the same at every elevation.'));
  if (stated.gainDbi === undefined)
    warnings.push(msg("The file gives no peak gain. Set the transmitter's gain yourself."));
  const pattern = {
    name: (name ?? files[0].name.replace(/\.[^.]*$/, '')).slice(0, 100),
    horizontalDb: horizontalDb ?? buildCut(() => 0),
    verticalDb: verticalDb ?? buildCut(() => 0),
  };
  const peakDb = Math.max(...(horizontalDb ?? []), ...(verticalDb ?? []));
  if (peakDb < -3)
    refuse(
      'Its strongest direction is {loss} dB below the peak. Scale the pattern so that it reaches the peak.',
      {
        loss: round(-peakDb, 1),
      },
    );
  return { antenna: { type: 'pattern', bearingDeg, tiltDeg, pattern }, ...stated, warnings };
}

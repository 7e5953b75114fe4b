import type { Antenna } from '../../radio/antenna-types';
import { InputError, msg, refuse, refuseEmptyFile, type Message } from '../../text/message';
import { round } from '../../text/numbers';
import type { NamedBytes } from '../table';
import { buildCut, readLines } from './cuts';
import { isMsi, readMsi } from './msi/parse';
import type { PatternParts } from './parts';
import { readRadioMobile } from './radio-mobile/parse';
import { joinSplat, readAzimuths, readElevations } from './splat/parse';

const MAX_BYTES = 2e6;

const endsIn =
  (extension: string) =>
  ({ name }: NamedBytes) =>
    name.toLowerCase().endsWith(extension);

function readOne(file: NamedBytes, warnings: Message[]): PatternParts {
  if (file.bytes.length > MAX_BYTES) refuse('It is too large to be an antenna pattern. Choose another file.');
  const lines = readLines(file.bytes);
  if (!lines.length) refuseEmptyFile();
  if (isMsi(lines)) return readMsi(lines, warnings);
  if (endsIn('.az')(file)) return readAzimuths(lines);
  if (endsIn('.el')(file)) return readElevations(lines, warnings);
  if (endsIn('.ant')(file)) return readRadioMobile(lines);
  return refuse(
    'It has no HORIZONTAL or VERTICAL section. Choose an MSI/Planet, Radio Mobile (.ant) or SPLAT! (.az, .el) pattern.',
  );
}

function readParts(files: NamedBytes[], warnings: Message[]): PatternParts {
  if (files.length === 1) return readOne(files[0], warnings);
  const [az, el] = [files.find(endsIn('.az')), files.find(endsIn('.el'))];
  if (files.length !== 2 || !az || !el)
    refuse('Choose one pattern file, or a SPLAT! .az file with its .el file.');
  const named = (file: NamedBytes) => {
    try {
      return readOne(file, warnings);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return refuse('{file}: {problem}', { file: file.name, problem: error.detail });
    }
  };
  return joinSplat(named(az), named(el), warnings);
}

/** Reads one MSI/Planet or Radio Mobile file, or a SPLAT! .az, .el or both. */
export function readAntenna(files: NamedBytes[]): {
  antenna: Antenna;
  gainDbi?: number;
  frequencyMHz?: number;
  warnings: Message[];
} {
  const warnings: Message[] = [];
  const {
    name,
    horizontalDb,
    verticalDb,
    bearingDeg = 0,
    tiltDeg = 0,
    ...stated
  } = readParts(files, warnings);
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

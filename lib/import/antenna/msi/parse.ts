import { rangeProblem, RANGES } from '../../../plan/limits';
import { excerpt, msg, refuse, type Message } from '../../../text/message';
import { plainMinus, round } from '../../../text/numbers';
import { aroundCircle, buildCut, samplesIn } from '../cuts';
import type { Line } from '../lines';
import type { PatternParts } from '../parts';
import { SECTION } from './section';

const DIPOLE_DBI = 2.15;

function cutIn(lines: Line[], section: string, warnings: Message[]): number[] | undefined {
  const starts = lines.filter(({ text }) => SECTION.exec(text)?.[1].toUpperCase() === section);
  if (!starts.length) return undefined;
  if (starts.length > 1)
    refuse('It has more than one {section} section. Keep one pattern in each file.', { section });
  const rest = lines.slice(lines.indexOf(starts[0]) + 1);
  const end = rest.findIndex(({ text }) => /^[a-z]/i.test(text));
  const samples = samplesIn(end < 0 ? rest : rest.slice(0, end), -180, 360);
  const stated = Number(SECTION.exec(starts[0].text)?.[2] ?? samples.length);
  // Some files repeat 0° as 360°.
  if (samples.length !== stated && !(samples.length === stated + 1 && samples[stated][0] === 360))
    refuse(
      '{section} promises {stated} rows, but {found} follow. It may be cut short or damaged; use a whole copy.',
      {
        section,
        stated,
        found: samples.length,
      },
    );
  const loss = aroundCircle(samples);
  // Rounding leaves a little on the wrong side of the peak.
  const negative = samples.some(([, value]) => value < -0.5);
  if (negative && samples.some(([, value]) => value > 0.5))
    refuse('{section} mixes positive and negative values. Give each as dB below the peak.', { section });
  if (negative)
    warnings.push(msg('{section} has negative values. They were read as dB below the peak.', { section }));
  return buildCut((degrees) => (negative ? loss(degrees) : -loss(degrees)));
}

/** MSI/Planet: keywords, then two sections of angles and losses. */
export function readMsi(lines: Line[], warnings: Message[]): PatternParts {
  const header = (keyword: string) =>
    lines
      .map(({ text }) => new RegExp(`^${keyword}(?![a-z_])[\\s,;:=]*(.*)`, 'i').exec(text)?.[1])
      .find(Boolean);
  const quantity = (text = '') => {
    // The unit may also come first, as in "GAIN (dBi) 8".
    const match = /^([-+]?\d*[.,]?\d+)(.*)/.exec(
      plainMinus(text).replace(/^([([]\w+[)\]])[\s:=]*(.*)/, '$2$1'),
    );
    return {
      value: Number(match?.[1].replace(',', '.')),
      unit: match?.[2].replace(/[\s,;()[\]]/g, '').toLowerCase() ?? '',
    };
  };
  const parts: PatternParts = {
    name: header('name'),
    horizontalDb: cutIn(lines, 'HORIZONTAL', warnings),
    verticalDb: cutIn(lines, 'VERTICAL', warnings),
  };
  const gain = header('gain');
  if (gain) {
    const { value, unit } = quantity(gain);
    parts.gainDbi = round(value + (unit === 'dbi' ? 0 : DIPOLE_DBI), 2);
    if (!/^(db[id]?)?$/.test(unit) || rangeProblem('', parts.gainDbi, RANGES.gainDbi))
      refuse('GAIN is "{text}", but must be a gain such as 12.5 dBi or 10.35 dBd.', { text: excerpt(gain) });
    if (unit.length < 3)
      warnings.push(
        msg('GAIN does not say dBi or dBd. Read as dBd, it is {gain} dBi.', { gain: parts.gainDbi }),
      );
  }
  const { value, unit } = quantity(header('frequency'));
  const frequencyMHz = unit === 'ghz' ? round(value * 1000, 6) : value;
  if (/^([mg]hz)?$/.test(unit) && frequencyMHz > 0) parts.frequencyMHz = frequencyMHz;
  return parts;
}

import { refuse } from '../../../text/message';
import { buildCut, mirroredCut, numbersIn } from '../cuts';
import type { Line } from '../lines';
import type { PatternParts } from '../parts';

/** Radio Mobile .ant: 360 azimuths, then elevations from straight up through the front. */
export function readRadioMobile(lines: Line[]): PatternParts {
  const levelsDb = lines.map((line) => numbersIn(line, 1)[0]);
  if (![360, 540, 541, 720].includes(levelsDb.length))
    refuse('It has {count} values, but a Radio Mobile pattern has 360, 540, 541 or 720. Use a whole copy.', {
      count: levelsDb.length,
    });
  const high = levelsDb.findIndex((level) => level > 0.5);
  if (high >= 0)
    refuse('Line {line} is {value}, but must be dB relative to the peak: 0 or less.', {
      line: lines[high].number,
      value: levelsDb[high],
    });
  const horizontalDb = buildCut((degrees) => levelsDb[degrees]);
  const fromZenith = levelsDb.slice(360);
  if (!fromZenith.length) return { horizontalDb };
  return {
    horizontalDb,
    verticalDb:
      fromZenith.length === 360
        ? buildCut((degrees) => fromZenith[(degrees + 90) % 360])
        : mirroredCut((downDeg) => fromZenith[Math.min(downDeg + 90, fromZenith.length - 1)]),
  };
}

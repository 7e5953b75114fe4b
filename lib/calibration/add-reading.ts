import type { Position } from '../geo/frame';
import type { Plan } from '../plan/plan';
import { createSurvey } from '../plan/survey';
import { refuse } from '../text/message';
import { averageRepeats } from './repeats';

/** Adds a level to the plan's survey, in that survey's unit, or starts one of this name in dBm. */
export function withReading(plan: Plan, position: Position, levelDb: number, name: string): Plan {
  const { survey = createSurvey({ name, unit: 'dBm', readings: [] }) } = plan;
  if (survey.readings.some((reading) => !reading.position))
    refuse('The plan’s survey is by distance. Remove it under Model to take readings by position.');
  const readings = averageRepeats([...survey.readings, { position, levelDb }]);
  return { ...plan, survey: createSurvey({ ...survey, readings }) };
}

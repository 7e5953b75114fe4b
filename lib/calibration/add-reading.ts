import type { Position } from '../geo/frame';
import type { Plan } from '../plan/plan';
import { createSurvey } from '../plan/survey';
import { refuse } from '../text/message';
import { averageRepeats, distinctSpots } from './repeats';

/** Adds a level to the plan's survey, in that survey's unit, or starts one of this name in dBm. */
export function withReading(plan: Plan, position: Position, level: number | 'unheard', name: string): Plan {
  const { survey = createSurvey({ name, unit: 'dBm', readings: [] }) } = plan;
  if (survey.readings.some((reading) => !reading.position))
    refuse('The plan’s survey is by distance. Remove it under Results to take readings by position.');
  const added =
    level === 'unheard'
      ? { unheard: distinctSpots([...(survey.unheard ?? []), { position }]) }
      : { readings: averageRepeats([...survey.readings, { position, levelDb: level }]) };
  return { ...plan, survey: createSurvey({ ...survey, ...added }) };
}

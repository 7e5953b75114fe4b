import type { Survey } from '../../../plan/survey';
import type { SurveyFileReading } from './survey';

/** The surveys that a file gave, to join a plan's. */
export const surveysIn = (name: string, reading: SurveyFileReading): Omit<Survey, 'bulkId'>[] =>
  (reading.parts.length ? reading.parts : [{ ...reading, source: '', transmitter: undefined }]).map(
    ({ source, transmitter, unit, treeAtM, readings, unheard }, _, all) => ({
      name: all.length > 1 ? `${name}, ${source}` : name,
      ...{ unit, transmitter, treeAtM, readings, unheard },
    }),
  );

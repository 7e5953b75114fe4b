import * as list from './list';

export type ModelId = (typeof list)[keyof typeof list]['id'];

/** What the file format knows of a model. */
interface ListedModel {
  /** Saved plans and `--model` name it, so it never changes. */
  id: ModelId;
  /** Its place in lists, and so its colour in charts. */
  order: number;
  /**
   * Whether it counts forest by its height and density, as a `Landscape`. Stands then grow no trees, a calibration fits
   * the loss per metre, and a prediction's range grows with what the forest adds.
   */
  usesCover?: boolean;
}

const listed: ListedModel[] = Object.values(list).sort((a, b) => a.order - b.order);

export const MODEL_IDS = listed.map(({ id }) => id);

/** The model of new plans, and of plans that are given cover. */
export const COVER_MODEL: ModelId = list.canopy.id;

export const usesCover = ({ model }: { model: { id: ModelId } }): boolean =>
  listed.some(({ id, usesCover }) => id === model.id && usesCover);

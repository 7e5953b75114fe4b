/** What a pattern file holds. The cuts are as in `AntennaPattern`. */
export interface PatternParts {
  name?: string;
  horizontalDb?: number[];
  verticalDb?: number[];
  bearingDeg?: number;
  tiltDeg?: number;
  gainDbi?: number;
  frequencyMHz?: number;
}

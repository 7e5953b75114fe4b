/** Of the GeoJSON report's features, in its own properties and in its QGIS style. */
export const FEATURE_COLOURS = {
  transmitter: '#d9480f',
  stand: '#2b6a3f',
  clearing: '#a3620a',
  area: '#7048e8',
  station: '#12305c',
  route: '#56615b',
  lost: '#8c3e06',
  gained: '#1a56a0',
};

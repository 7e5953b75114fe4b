// The parts of MapLibre that scripts/bundle.js keeps. The page reaches them through `loadMapLibre`.
export { addProtocol, Map, Marker, ScaleControl, setWorkerUrl } from 'maplibre-gl';

import type { Language } from '../message';
import answer from './answer.json';
import app from './app.json';
import canopy from './canopy.json';
import doubts from './doubts.json';
import engine from './engine.json';
import exported from './exports.json';
import field from './field.json';
import files from './files.json';
import map from './map.json';
import measured from './measured.json';
import networks from './networks.json';
import nodes from './nodes.json';
import offline from './offline.json';
import panels from './panels.json';
import radios from './radios.json';
import report from './report.json';
import scenarios from './scenarios.json';
import validation from './validation.json';
import world from './world.json';

/** Each file maps English phrases to their translations. `node scripts/phrases.js` lists what is missing. */
export const PORTUGUESE: Language = {
  tag: 'pt-BR',
  phrases: {
    ...answer,
    ...app,
    ...canopy,
    ...doubts,
    ...engine,
    ...exported,
    ...field,
    ...files,
    ...map,
    ...measured,
    ...networks,
    ...nodes,
    ...offline,
    ...panels,
    ...radios,
    ...report,
    ...scenarios,
    ...validation,
    ...world,
  },
};

import { parseProject } from '@/lib/plan/file/parse';
import { SITE_DEFAULTS } from '@/lib/siting/types';
import { findSites } from '../support/engine';

export const search = (plan, kind, more = {}) =>
  findSites(plan, { ...SITE_DEFAULTS, goal: { kind }, ...more });

/** The plan with a search's sites, through the checks of the file format. */
export const accepted = (plan, { transmitters }) => parseProject({ ...plan, transmitters });

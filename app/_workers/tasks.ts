import { calibrate } from '@/lib/calibration/calibrate';
import { withCalibrationChecked } from '@/lib/calibration/check';
import { suggestSpots, type NextSpot } from '@/lib/calibration/next-spots';
import { planToWrite } from '@/lib/calibration/recorded';
import { runBehindTree, thesisFit } from '@/lib/calibration/thesis-fit';
import { linksCsv } from '@/lib/export/links-csv';
import { nextSpotsGpx, surveyCsv } from '@/lib/export/network/measurements';
import { receiversCsv } from '@/lib/export/receivers-csv';
import { shareFragment } from '@/lib/export/share-link';
import { isProjectFile, readProjectFile } from '@/lib/import/project-file';
import { resolvePlan } from '@/lib/land/resolve';
import { resolveShown } from '@/lib/land/scenarios/cases';
import { predictLinks } from '@/lib/links/links';
import { listMeshLinks, predictMesh } from '@/lib/links/mesh';
import { coverReceivers } from '@/lib/network/receivers';
import { Service } from '@/lib/network/service';
import { serializeProject } from '@/lib/plan/file/serialize';
import type { ModelId } from '@/lib/plan/models';
import type { Plan, Transmitter } from '@/lib/plan/plan';
import type { Shown } from '@/lib/plan/scenarios/design';
import type { Survey } from '@/lib/plan/survey';
import { WORLD_PARTS } from '@/lib/plan/world';
import { paintPicture } from '@/lib/render/picture';
import { colourPlaces } from '@/lib/render/views';
import { findSites, settleHeights } from '@/lib/siting/find-sites';
import type { SiteRequest } from '@/lib/siting/types';
import { aboutFile, type Language } from '@/lib/text/message';
import { finish } from '@/lib/threads/checkpoint';
import type { Addresses } from '@/lib/world/fetch-world';
import { hostOf } from '@/lib/world/services';
import { withSourcesNamed } from '@/lib/world/shared-plan';
import { comparisonTable, exportFile, scheduleFile } from './exports';
import { imports, readBytes, type OnProgress } from './imports';
import { createWorldTasks } from './world';

/** One-off work on files. Each task has its own worker, so cancelling is ending it. */
export const tasks = {
  ...imports,
  ...createWorldTasks(),

  /** The plan in a file, or none if the file is of another kind. */
  async readProject(file: File) {
    const named = await readBytes(file);
    return {
      plan: await aboutFile(file.name, () =>
        isProjectFile(named) ? readProjectFile(named.bytes) : undefined,
      ),
    };
  },

  readAntenna: async (files: File[]) =>
    (await import('@/lib/import/antenna/read')).readAntenna(await Promise.all(files.map(readBytes))),

  async findSites(plan: Shown, request: SiteRequest, onProgress: OnProgress) {
    const search = await findSites(resolveShown(plan), request, { onProgress });
    const { legend, pixelAt } = colourPlaces(search.quality.spareDb, search.enough);
    return { search, legend, picture: paintPicture(search.quality.lattice, pixelAt) };
  },

  settleSites: (plan: Shown, request: SiteRequest, sites: Transmitter[]) =>
    settleHeights(resolveShown(plan), request, sites),

  calibrate: (plan: Shown, model: ModelId, refit: boolean, onProgress: OnProgress) =>
    calibrate(resolveShown(plan), { model, refit, onProgress }),

  fitBehindTree: (plan: Plan, survey: Survey) => thesisFit(runBehindTree(plan, survey)),

  suggestSpots: (plan: Shown, areaName: string) =>
    suggestSpots(withCalibrationChecked(resolveShown(plan)), { areaName }),

  spotsFile: (plan: Plan, spots: NextSpot[], language: Language) =>
    new Blob([nextSpotsGpx(plan, spots, language)], { type: 'application/gpx+xml' }),

  surveyFile: (survey: Survey) => new Blob([surveyCsv(survey)], { type: 'text/csv' }),

  /** Those of the receivers and relays and, if there is no receiver, those between the nodes. */
  async linksTable(shown: Shown, onProgress: OnProgress) {
    const resolved = withCalibrationChecked(resolveShown(shown));
    const { plan } = resolved;
    const own = predictLinks(resolved);
    const mesh = plan.receivers.length ? undefined : await predictMesh(resolved);
    return new Blob(
      [linksCsv(plan, [...own, ...(mesh ? await listMeshLinks(resolved, mesh, onProgress) : [])])],
      {
        type: 'text/csv',
      },
    );
  },

  receiversTable(shown: Shown) {
    const resolved = resolveShown(shown);
    const { receivers } = finish(coverReceivers(new Service(resolved)));
    return new Blob([receiversCsv(resolved.plan, receivers)], { type: 'text/csv' });
  },

  projectFile(plan: Plan) {
    const checked = plan.calibration && withCalibrationChecked(resolvePlan(plan)).calibration;
    return new Blob([serializeProject(planToWrite(plan, checked))], { type: 'application/json' });
  },

  /** `hosts` are those that the link names for its fetched data. */
  async share(whole: Plan, addresses: Addresses) {
    const plan = withSourcesNamed(whole, addresses);
    const hosts = WORLD_PARTS.flatMap((part) =>
      plan.world?.[part] ? (plan.world[part].address ?? addresses[part] ?? []) : [],
    ).map(hostOf);
    return { fragment: await shareFragment(plan), hosts: [...new Set(hosts)] };
  },

  exportFile,
  scheduleFile,
  comparisonTable,
};

export type Tasks = typeof tasks;

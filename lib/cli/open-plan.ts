import { requireTransmitter } from '../coverage/point';
import { readProjectFile } from '../formats/project-file';
import { readFileWith } from '../node/files';
import type { Plan } from '../project/plan';

import { required } from './command';

/** The plan in a command's PROJECT argument, which must have something to predict from. */
export const openPlan = (path: string | undefined): Promise<Plan> =>
  readFileWith(required(path, 'PROJECT'), (bytes) => {
    const plan = readProjectFile(bytes);
    requireTransmitter(plan);
    return plan;
  });

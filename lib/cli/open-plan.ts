import { readProjectFile } from '../formats/project-file';
import { readFileWith } from '../node/files';
import type { Plan } from '../project/plan';
import { refuse } from '../text/message';
import { required } from './command';

/** The plan in a command's PROJECT argument, which must have something to predict from. */
export const openPlan = (path: string | undefined): Promise<Plan> =>
  readFileWith(required(path, 'PROJECT'), (bytes) => {
    const plan = readProjectFile(bytes);
    if (!plan.transmitters.length) refuse('The plan has no transmitter. Add one to "transmitters".');
    return plan;
  });

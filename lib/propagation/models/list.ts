// Every model, one to a line. Each is also named in lib/plan/models/list.ts.
export { canopy } from './canopy';
export { freeSpace } from './free-space';
export { fresnel } from './fresnel';
export { ituP833 } from './itu-p833';
export { soares } from './soares';
export { weissberger } from './weissberger';

// Every model, one to a line. The app, the command line and the project file all take their choices from here.
export { canopy } from './canopy';
export { freeSpace } from './free-space';
export { fresnel } from './fresnel';
export { ituP833 } from './itu-p833';
export { soares } from './soares';
export { weissberger } from './weissberger';

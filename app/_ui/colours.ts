export const HIGHLIGHT = '#ff4d6d';
/** For a selected route, since pink would pass for a gap. */
export const POINTER = '#2a86d1';

/** The line that opens a cut, with the number of its rows if it gives one. */
export const SECTION = /^(horizontal|vertical)(?:[\s,;:=]+(\d+))?$/i;

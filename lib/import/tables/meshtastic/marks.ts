export const INFO_HEADING = /^[ \t]*Nodes in mesh:/m;

/** A row between drawn bars, as it is or as a console garbles it, or else a row below a rule in ASCII. */
export const TABLE_LINE = /^[ \t]*(│|Γöé|Ôöé|â”‚) |^[ \t]*ÕÍÍ|^[ \t]*\+[-=]{2,}\+[-=+]*\s+\|/m;

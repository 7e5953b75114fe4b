/** In one degree. */
export const RADIANS = Math.PI / 180;

/** In radians. Points that each turn by this much fill a disc evenly, as seeds lie in a sunflower. */
export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

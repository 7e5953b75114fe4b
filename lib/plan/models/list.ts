// Every model that a plan may name, one to a line. Each has its physics in lib/propagation/models.
export const canopy = { id: 'canopy', order: 5, usesCover: true } as const;
export const soares = { id: 'soares', order: 10 } as const;
export const fresnel = { id: 'fresnel', order: 20 } as const;
export const freeSpace = { id: 'free-space', order: 30 } as const;
export const weissberger = { id: 'weissberger', order: 40 } as const;
export const ituP833 = { id: 'itu-p833', order: 50 } as const;

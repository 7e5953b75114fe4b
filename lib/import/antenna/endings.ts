/** Whether a file's name is that of an MSI/Planet, Radio Mobile or SPLAT! pattern. */
export const isAntennaFile = (name: string): boolean => /\.(msi|pln|prn|ant|az|el)$/i.test(name);

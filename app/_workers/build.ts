/** Names the build that this page belongs to. */
export const pageBuild = (): string => document.documentElement.dataset.build!;

/** A worker or MapLibre. Each build has its own folder, so no cache can hand a page the files of another. */
export const generatedFile = (name: string): URL =>
  new URL(`generated/${pageBuild()}/${name}`, document.baseURI);

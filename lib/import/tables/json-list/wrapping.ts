/** Comments above the JSON, and the fence around it where it was copied from a chat. */
export const withoutWrapping = (text: string): string =>
  text
    .trim()
    .replace(/^((```|\/\/|#).*\s+)+/, '')
    .replace(/```$/, '');

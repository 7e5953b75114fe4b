import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** A temporary folder that goes when the test file ends. Call it at the top of the file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'understory-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  /** The path of a file in it, written first if there is content. Objects are written as JSON. */
  const file = (name: string, content?: string | Uint8Array | object) => {
    const path = join(folder, name);
    if (content !== undefined)
      writeFileSync(
        path,
        typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
      );
    return path;
  };
  return { folder, file };
}

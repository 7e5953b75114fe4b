// Compiles assembly/ to WebAssembly, kept as text so that every bundle carries it without a second request.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

export const MARCH_WASM = 'lib/coverage/march-wasm.json';

// Warning 112 is about passing lanes to JavaScript, which no export of index.ts does.
const OPTIONS = `-O3 --enable simd --runtime stub --noAssert --uncheckedBehavior always --use abort= --disableWarning 112`;

export async function writeMarchWasm() {
  const { error } = await asc.main(['assembly/index.ts', '--outFile', 'march.wasm', ...OPTIONS.split(' ')], {
    stderr: process.stderr,
    writeFile: (_, bytes) => writeFileSync(MARCH_WASM, JSON.stringify(Buffer.from(bytes).toString('base64'))),
  });
  if (error) throw error;
}

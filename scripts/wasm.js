// Compiles assembly/ to WebAssembly, kept as text so that every bundle carries it without a second request.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const WASM_CODE = 'lib/propagation/assembly-code.json';
/** laz-perf's decoder, which only the readers of LAZ files load. */
const LAZ_CODE = 'lib/import/lidar/laz-perf-code.json';
/** libwebp's, which only WebP terrain tiles load. */
const WEBP_CODE = 'lib/world/terrain/webp-code.json';
export const GENERATED_CODE = [WASM_CODE, LAZ_CODE, WEBP_CODE];

// Warning 112 is about passing vectors to JavaScript, which no export of index.ts does.
const OPTIONS = `-O3 --enable simd --runtime stub --noAssert --uncheckedBehavior always --use abort= --disableWarning 112`;

/** A call spills every vector register, so helpers larger than the compiler would choose are inlined. */
function inlined(bytes) {
  const compiled = binaryen.readBinary(bytes);
  const { SIMD128, BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt } =
    binaryen.Features;
  compiled.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(200);
  compiled.optimize();
  return compiled.emitBinary();
}

/** One character for each byte, and ASCII for the commonest, which gzips nearly as small as the bytes. lib/propagation/assembly.ts undoes it. */
const asText = (bytes) => Array.from(bytes, (byte) => String.fromCharCode(40 + ((byte + 3) & 255))).join('');

export async function writeWasm() {
  const { error } = await asc.main(['assembly/index.ts', '--outFile', 'code.wasm', ...OPTIONS.split(' ')], {
    stderr: process.stderr,
    writeFile: (_, bytes) => writeFileSync(WASM_CODE, JSON.stringify(asText(inlined(bytes)))),
  });
  if (error) throw error;
  const copy = (from, to) =>
    writeFileSync(to, JSON.stringify(readFileSync(createRequire(import.meta.url).resolve(from), 'base64')));
  copy('laz-perf/lib/laz-perf.wasm', LAZ_CODE);
  copy('@jsquash/webp/codec/dec/webp_dec.wasm', WEBP_CODE);
}

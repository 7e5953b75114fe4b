// Loaded before the command. It sends the command the signal SIGNAL at the nth time that it calls STEP.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { Worker } from 'node:worker_threads';

const { SIGNAL, STEP, NTH } = process.env;
const owner = STEP === 'postMessage' ? Worker.prototype : STEP === 'open' ? fs.promises : fs;
const original = owner[STEP];
let calls = 0;
owner[STEP] = function (...args) {
  const result = original.apply(this, args);
  if (++calls === Number(NTH)) process.kill(process.pid, SIGNAL);
  return result;
};
syncBuiltinESMExports();

import { CoverageEngine } from '@/lib/coverage/engine';
import { resolvePlan } from '@/lib/land/resolve';
import { woodedHills } from '@/tests/support/landscapes';
import { unseen } from '@/tests/bench/scenes';
import { floor } from '@/tests/bench/floor';
const engine = new CoverageEngine();
const [whole, patchy] = [woodedHills('whole'), woodedHills('patchy')];
const low = { radio: { ...whole.radio, frequencyMHz: 150 }, transmitters: [{ ...whole.transmitters[0], heightM: 2 }] };
const cases = [['whole',whole],['count',whole,true],['w150',{...whole,...low}],['patchy',patchy],['p150',{...patchy,...low}]].filter(c=>!process.argv[2]||c[0]==process.argv[2]);
const best={};
for (let k=0;k<(process.argv[2]?12:5);k++){ let t=performance.now(); floor(); best.floor=Math.min(best.floor??1e9,performance.now()-t);
 for (const [n,p,c] of cases){ const r=resolvePlan(unseen(p)); t=performance.now(); await engine.compute(r,{treesCrossed:!!c}); best[n]=Math.min(best[n]??1e9,performance.now()-t);} }
console.log(Object.entries(best).map(([k,v])=>k+' '+v.toFixed(0)).join('  '));

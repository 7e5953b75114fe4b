import { readFileSync, writeFileSync } from 'node:fs';
import { openDem } from '@/lib/import/terrain/dem';
import { canopyPlan, lossDb, rectangle, withCanopyMap, hills } from '@/tests/support/landscapes';
import { gapsToPoints } from '@/tests/support/map-and-points';
import { at, scatter, treesAt } from '@/tests/support/plans';
import { onTerrain } from '@/tests/support/terrain';
const { elevation } = await (await openDem({ name: 'srtm.tif', bytes: readFileSync('../shared/data/terrain/zion/srtm.tif') }))({});
for (const [frequencyMHz, heightM] of [[100,2],[868,35],[2400,12]]) { const g = await gapsToPoints(canopyPlan({ radio: { frequencyMHz }, cover:{heightM:26}, ground: 'terrain', terrain: { elevation }, transmitters: [{ position: elevation.lattice.origin, heightM }], grid: { radiusM: 11_000, cellM: 100 } })); console.log(g.medianDb,g.highDb); }
const out = {}; const R=(a,b,n)=>Array.from({length:n+1},(_,i)=>a+(b-a)*i/n); const G=(a,b,n)=>R(Math.log(a),Math.log(b),n).map(Math.exp);
const S=(p,l,xs,f)=>((out[p]??={})[l]=xs.map(x=>[x,f(x)]));
const cover={kind:'tropical',heightM:28};
for (const f of [155,433,915,2400]) { const radio={frequencyMHz:f}; const L=(s,d=2000,y=0,h=1.5)=>lossDb(canopyPlan({radio,...s}),[0,y,h],[d,y,1.5])-lossDb(canopyPlan({radio}),[0,y,h],[d,y,1.5]);
 for (const d of [500,2000]) S('track width '+d,f,R(0.5,70,139),w=>L({cover,tracks:[{line:[at(-100,0),at(3000,0)],widthM:w}]},d));
 S('raster gap 500',f,R(1,61,30),w=>L({cover,...withCanopyMap((x,y)=>Math.abs(y-.5)<w/2?0:28,300,1)},250,.5));
 S('edge offset',f,R(-5,35,80),y=>L({stands:[{polygon:rectangle(-500,-900,3000,0),stemsPerHa:550,diameterCm:22,forestKind:'tropical',heightM:28}]},2000,y));
 S('clearing radius',f,G(.3,200,60),r=>L({cover,clearings:[{polygon:rectangle(-r,-r,r,r)}]}));
 S('stand height 2000/ha',f,R(1,30,58),h=>L({stands:[{polygon:rectangle(-500,-900,3000,900),stemsPerHa:2000,diameterCm:8,forestKind:'conifer',heightM:h}]},1000,0,60));
 for (const [d,H] of [[500,30],[120,40]]) S(`census ${d} m, ${H} m trees`,f,[0,.2,.4,.6,.8,1,2,5,10,15,20,22,25,30,40,60,80,100],n=>{const p=canopyPlan({radio,cover:{kind:'tropical',heightM:30},layers:[{trees:treesAt(scatter(Math.round(n*64),400).map(([x,y])=>[x,y,65,H]))}]});
   return R(-300,300,30).map(y=>lossDb(p,[-d/2,y,2],[d/2,y,2])).sort((a,b)=>a-b)[15]-lossDb(canopyPlan({radio,cover:{kind:'tropical',heightM:30}}),[-d/2,0,2],[d/2,0,2])});
 const bank=canopyPlan({radio,...onTerrain((x) => 100 + Math.max(0, 8 - 0.4 * Math.abs(x - 1000)), 1900, 30)});
 S('crest',f,R(960,1800,420),x=>lossDb(bank,[0,0,10],[x,0,1.5]));
 const hp=canopyPlan({radio,...onTerrain(hills(1,4000),3100,30)});
 S('hills walk',f,R(100,5000,980),x=>lossDb(hp,[-2500,0,20],[x-2500,0,1.5]));
 S('hills mast',f,R(.5,80,159),h=>lossDb(hp,[-2500,300,h],[1000,300,1.5]));
}
for (const [f,a,b,pol] of [[30,2,2,'vertical'],[70,2,1,'vertical'],[150,2,1,'horizontal'],[150,30,10,'vertical'],[868,10,2,'vertical'],[2400,2,2,'vertical'],[2400,40,40,'vertical']]) { const radio={frequencyMHz:f,polarization:pol}; const t=canopyPlan({radio,...onTerrain(()=>100,31000,200)}), fl=canopyPlan({radio});
 S('level - flat',`${f} ${a} ${b}`,G(10,60000,80),d=>lossDb(t,[-30000,0,a],[d-30000,0,b])-lossDb(fl,[-30000,0,a],[d-30000,0,b])); }
writeFileSync('/tmp/w/s.json',JSON.stringify(out));

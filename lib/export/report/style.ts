const FONT = `Inter, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif`;

/** Everything but plain letters and digits is escaped, so no text can end the string or its element. */
const quoted = (text: string): string =>
  `"${text.replace(/[^a-z\d]/giu, (sign) => `\\${sign.codePointAt(0)!.toString(16)} `)}"`;

/** For A4, whose 178 mm between the margins are 673 px. `footer` stands on every printed page. */
export const styleSheet = (footer: string): string => `
@page {
  size: A4; margin: 15mm 16mm 18mm;
  @bottom-left { content: ${quoted(footer)}; font: 9px ${FONT}; color: #56615b }
  @bottom-right { content: counter(page) " / " counter(pages); font: 9px ${FONT}; color: #56615b; white-space: nowrap }
}
* { box-sizing: border-box; margin: 0; padding: 0 }
html { color: #1b2420; background: #fff; font: 11.5px/1.45 ${FONT}; text-rendering: geometricPrecision; -webkit-print-color-adjust: exact; print-color-adjust: exact }
body { max-width: 673px; margin: auto; counter-reset: section }
svg { display: block; max-width: 100%; height: auto; font-family: inherit }
h1, h3, p, li, dd, .name { overflow-wrap: anywhere }
h1 { margin: 2px 0 12px; font-size: 24px; line-height: 1.2; letter-spacing: -.01em }
h1.long { font-size: 16px }
h2 { margin-bottom: 9px; padding-bottom: 3px; border-bottom: 1px solid #1c6b45; color: #1c6b45; font-size: 14px; break-after: avoid }
h2::before { counter-increment: section; content: counter(section); margin-right: 9px }
h3 { font-size: inherit; font-weight: 600; break-after: avoid }
section { margin-top: 20px }
section > h3 { margin: 12px 0 2px }
p + p, table + p { margin-top: 6px }
ul { list-style: none }
small { display: block }
small, .note, dt, th, .unit { color: #56615b }
small, .note, th { font-size: 9.5px }
.kind { color: #1c6b45; font-size: 10px; font-weight: 600; letter-spacing: .09em; text-transform: uppercase }
.signing { display: grid; grid-template-columns: auto 1.5fr 1fr 1.7fr; border: 1px solid #8d9691 }
.signing div { height: 58px; padding: 4px 9px }
.signing div + div { border-left: 1px solid #8d9691 }
.signing dt { font-size: 9.5px }
.signing dd { margin-top: 7px }
.headlines { display: grid; grid-auto-flow: column; grid-auto-columns: 1fr; gap: 8px; margin-bottom: 9px }
.headlines li { padding: 7px 10px 8px; background: #f0f4f1; font-size: 10px; line-height: 1.35 }
.headlines strong { display: block; font-size: 19px; font-weight: 650 }
.together, figure, article, tr, .facts, .maps:has(figure:only-of-type) { break-inside: avoid }
.lead { break-after: avoid }
.foot { break-before: avoid }
.map, .beside { display: flex; gap: 18px }
.map + .map { margin-top: 16px }
.map figcaption { display: flex; flex: 1; flex-direction: column; font-size: 10px }
.map .key { margin: 14px 0 auto }
.map .key li { margin-bottom: 4px }
.map .square { margin: 0 6px }
.key li { display: flex; align-items: center; gap: 6px }
.key svg, .key .square { flex: none }
.small .key { display: flex; flex-wrap: wrap; gap: 0 12px; margin-top: 5px; font-size: 9.5px }
.coverage .key .square { outline: .5px solid #8d9691 }
.small .square { margin: 0 }
.ramp { height: 11px; margin: 5px 0 2px }
.ticks { display: flex; justify-content: space-between }
.beside { align-items: start }
.beside > :first-child { flex: 1; min-width: 0 }
.small { width: 250px }
.square, .dot { display: inline-block; width: 10px; height: 10px; margin-right: 6px; vertical-align: -1px }
.dot { width: 8px; height: 8px; margin-right: 5px; border-radius: 50%; vertical-align: 0 }
.facts { margin-top: 8px; columns: 2; column-gap: 28px; font-size: 10.5px }
.facts div { display: flex; justify-content: space-between; gap: 14px; padding: 2.5px 0; border-bottom: 1px solid #e1e5e2; break-inside: avoid }
.facts dt { flex: none }
.facts dd { text-align: right }
table { width: 100%; border-collapse: collapse; font-size: 10.5px }
section > table { margin-top: 12px }
th, td { padding: 3px 0 3px 12px; border-bottom: 1px solid #e1e5e2; text-align: left; vertical-align: baseline }
th { border-color: #8d9691; font-weight: 600; line-height: 1.25; vertical-align: bottom }
tr > :first-child { padding-left: 0 }
.number { text-align: right; font-variant-numeric: tabular-nums }
td.number, td.word, .status { white-space: nowrap }
.name { min-width: 125px }
.settings .name + .name { min-width: 170px }
.links th.number, .links th.word { width: 1% }
.links td.word { min-width: 100px; white-space: normal }
.links th:nth-child(5) { min-width: 62px }
.links .name { min-width: 80px }
.links .name + .name { min-width: 190px }
article { margin-top: 14px }
.head { display: flex; align-items: baseline; gap: 12px; margin-bottom: 6px; padding: 4px 8px; background: #f0f4f1 }
.head h3 { flex: 1 }
.index { margin-right: 8px; color: #1c6b45 }
.status, .total { font-weight: 600 }
.budget { width: 235px; font-size: 10px }
.budget.wide { width: 340px }
.budget td { padding: .5px 0 .5px 5px; border: 0 }
.budget .total td { border-top: 1px solid #8d9691 }
.unit { width: 1%; font-weight: 400 }
article .note { margin-top: 3px }
.verdict { margin: 8px 0; padding-left: 10px; border-left: 3px solid; break-inside: avoid }
.verdict p + p { margin-top: 2px }
.advice { font-weight: 600 }
.answer .verdict:first-of-type { margin-bottom: 12px; font-size: 13px }
.answer .verdict:first-of-type strong { display: block; font-size: 19px; font-weight: 650 }
article .verdict { font-size: 10.5px }
article .beside { margin-top: 6px }
.mesh td.number { padding-left: 4px }
.limits { padding-left: 14px; list-style: disc }
.limits li + li { margin-top: 5px }
.scenario { margin: -6px 0 10px }
.page { margin-top: 0; break-before: page }
.job .verdict { margin: 4px 0 6px }
.job .verdict strong { display: block; font-size: 17px; font-weight: 650; line-height: 1.3 }
.first { font-size: 12.5px }
.first section { margin-top: 18px }
.job > table { margin: 4px 0 8px; font-size: inherit }
.job td:last-child { font-weight: 650 }
.points { padding-left: 14px; list-style: disc }
.points li + li { margin-top: 2px }
.wide .key { display: flex; flex-wrap: wrap; gap: 2px 14px; margin: 6px 0; font-size: 10px }
.wide .square { margin: 0 }
.wide .note p + p { margin-top: 2px }
.last, .coverage .map + p { margin-top: 6px }
.scenarios .number, .changes .number { padding-left: 18px }
.scenarios .word { width: 1%; padding-left: 22px; white-space: nowrap }
.strip { margin-top: 10px }
.text { min-width: 60px; overflow-wrap: anywhere }
.schedule .number + .text { padding-left: 20px }
.schedule .name { min-width: 150px }
.schedule tr:has(+ .more) td { border: 0 }
.schedule tbody { break-inside: avoid }
.appendix { display: block; break-before: page; counter-reset: section }
.appendix h2::before { content: "A" counter(section) }
@media screen { .appendix { margin-top: 48px } .page { margin-top: 20px } }
@media screen { body { max-width: 705px; padding: 32px 16px } }
@media screen and (max-width: 700px) {
  .map, .beside { flex-direction: column; align-items: stretch }
  .headlines, .signing { grid-auto-flow: row; grid-template-columns: 1fr 1fr }
  .facts { columns: 1 }
  section { overflow-x: auto }
}
`;

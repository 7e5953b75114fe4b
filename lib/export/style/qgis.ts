import { tag } from '../../charts/svg';
import type { Coverage } from '../../coverage/result';
import type { ResolvedPlan } from '../../land/resolve';
import { LINK_COLOURS } from '../../links/link-colours';
import type { LinkStatus } from '../../links/types';
import { STATUS_WORDS } from '../../links/wording';
import { powerRangeDbm } from '../../render/colour-range';
import { hexColour, rampColour, thresholdColour } from '../../render/palette';
import type { ViewOptions } from '../../render/views';
import { render } from '../../text/message';
import { round } from '../../text/numbers';
import { FEATURE_COLOURS } from './feature-colours';

/** QGIS drops it on saving, so a style that has it is one that nobody has changed there. */
export const STYLE_MARK = '<!-- Written by Understory -->';

const RAMP_STEPS = 8;

/** As QGIS writes a colour. */
const rgba = (hex: string) => [...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)), 255].join();

function rasterPipe([low, high]: [number, number]): string {
  const items = Array.from({ length: RAMP_STEPS + 1 }, (_, i) => {
    const value = round(low + (i * (high - low)) / RAMP_STEPS, 2);
    return tag('item', {
      value,
      label: `${value} dBm`,
      color: hexColour(rampColour(i / RAMP_STEPS)),
      alpha: 255,
    });
  });
  const shader = tag(
    'colorrampshader',
    { colorRampType: 'INTERPOLATED', minimumValue: low, maximumValue: high, clip: 0 },
    items.join('') + tag('rampLegendSettings', { suffix: ' dBm', useContinuousLegend: 1, orientation: 2 }),
  );
  const renderer = { type: 'singlebandpseudocolor', band: 1, opacity: 0.85, alphaBand: -1 };
  return tag(
    'pipe',
    {},
    tag(
      'rasterrenderer',
      { ...renderer, classificationMin: low, classificationMax: high },
      tag('rastershader', {}, shader),
    ),
  );
}

interface Rule {
  label: string;
  filter: string;
  type: 'fill' | 'line' | 'marker';
  options: Record<string, string | number>;
}

const SYMBOL_CLASSES = { fill: 'SimpleFill', line: 'SimpleLine', marker: 'SimpleMarker' };
/** A user's text as a string of QGIS's expressions. */
const literal = (text: string) => `'${text.replace(/['\\]/g, '$&$&')}'`;
const isKind = (kind: string) => `"kind" = '${kind}'`;

/** From the bottom up. */
function listRules({ plan: { thresholdsDbm }, stored: { scenarios = [] } }: ResolvedPlan): Rule[] {
  const outline = (label: string, kind: 'area' | 'stand' | 'clearing'): Rule => ({
    label,
    filter: isKind(kind),
    type: 'fill',
    options: { style: 'no', outline_color: rgba(FEATURE_COLOURS[kind]), outline_width: 0.5 },
  });
  const line = (label: string, filter: string, colour: string, solid: boolean, widthMm = 0.8): Rule => ({
    label,
    filter,
    type: 'line',
    options: { line_color: rgba(colour), line_width: widthMm, line_style: solid ? 'solid' : 'dash' },
  });
  const marker = (label: string, kind: string, colour: string, name: string, size: number): Rule => ({
    label,
    filter: isKind(kind),
    type: 'marker',
    options: { name, size, color: rgba(colour), outline_color: rgba('#ffffff'), outline_width: size / 12 },
  });
  const changes = scenarios.flatMap(({ name }) =>
    (['lost', 'gained'] as const).map((change) => ({
      label: `${change} in ${name}`,
      colour: FEATURE_COLOURS[change],
      filter: (kind: string) =>
        `${isKind(kind)} AND "scenario" = ${literal(name)} AND "change" = '${change}'`,
    })),
  );
  return [
    ...[...new Set(thresholdsDbm)]
      .sort((a, b) => a - b)
      .map((level): Rule => ({
        label: `≥ ${level} dBm`,
        filter: `${isKind('coverage')} AND "thresholdDbm" = ${level}`,
        type: 'fill',
        options: { color: rgba(hexColour(thresholdColour(level, thresholdsDbm))), outline_style: 'no' },
      })),
    outline('Area of interest', 'area'),
    outline('Stand', 'stand'),
    outline('Clearing', 'clearing'),
    line('Track', isKind('track'), FEATURE_COLOURS.clearing, false),
    ...changes.map(({ label, filter, colour }) =>
      line(`Route ${label}`, filter('routeChange'), colour, true, 2.6),
    ),
    line('Route: covered', `${isKind('route')} AND "status" = 'covered'`, LINK_COLOURS.passing, true, 1.4),
    line(
      'Route: not covered',
      `${isKind('route')} AND "status" = 'uncovered'`,
      LINK_COLOURS.failing,
      true,
      1.4,
    ),
    line('Other route', `${isKind('route')} AND "status" = 'untargeted'`, FEATURE_COLOURS.route, true),
    line('Link between stations', isKind('stationLink'), FEATURE_COLOURS.station, true, 0.5),
    ...(Object.keys(LINK_COLOURS) as LinkStatus[]).map((status) =>
      line(
        `Link: ${render(STATUS_WORDS[status])}`,
        `${isKind('link')} AND "status" = '${status}'`,
        LINK_COLOURS[status],
        status === 'passing',
      ),
    ),
    marker('Tree', 'tree', FEATURE_COLOURS.stand, 'circle', 1.2),
    ...changes.map(({ label, filter, colour }) => ({
      ...marker(`Receiver ${label}`, 'receiverChange', colour, 'circle', 5.5),
      filter: filter('receiverChange'),
    })),
    marker('Receiver', 'receiver', '#16211b', 'circle', 3),
    marker('Station', 'station', FEATURE_COLOURS.station, 'circle', 7.5),
    marker('Transmitter', 'transmitter', FEATURE_COLOURS.transmitter, 'triangle', 5),
  ];
}

function vectorRenderer(rules: Rule[]): string {
  const symbols = rules.map(({ type, options }, i) => {
    const entries = Object.entries(options).map(([name, value]) =>
      tag('Option', { name, type: 'QString', value: String(value) }),
    );
    const layer = tag(
      'layer',
      { class: SYMBOL_CLASSES[type], pass: i },
      tag('Option', { type: 'Map' }, entries.join('')),
    );
    return tag('symbol', { type, name: i, alpha: 1 }, layer);
  });
  const listed = rules.map(({ label, filter }, i) =>
    tag('rule', { key: `rule-${i}`, label, filter, symbol: i }),
  );
  return tag(
    'renderer-v2',
    { type: 'RuleRenderer', symbollevels: 1 },
    tag('rules', { key: 'root' }, listed.toReversed().join('')) + tag('symbols', {}, symbols.join('')),
  );
}

/** The names of stations and receivers. */
const LABELS = tag(
  'labeling',
  { type: 'simple' },
  tag(
    'settings',
    {},
    tag(
      'text-style',
      {
        fieldName: `CASE WHEN "kind" IN ('station', 'receiver') THEN "id" END`,
        isExpression: 1,
        fontSize: 9,
        fontSizeUnit: 'Point',
        textOpacity: 1,
        multilineHeight: 1,
        textColor: rgba('#16211b'),
      },
      tag('text-buffer', { bufferDraw: 1, bufferOpacity: 1, bufferSize: 0.8, bufferColor: rgba('#ffffff') }),
    ) +
      tag('placement', { placement: 0, dist: 3 }) +
      tag('rendering', { drawLabels: 1, obstacle: 0 }),
  ),
);

/**
 * One style for the GeoTIFF and the GeoJSON report alike, since QGIS looks for NAME.qml beside either. A layer reads
 * only the part that is for its kind.
 */
export const qgisStyle = (resolved: ResolvedPlan, coverage: Coverage, { rangeDbm }: ViewOptions): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${STYLE_MARK}\n${tag(
    'qgis',
    { version: '3.22.0', styleCategories: 'Symbology|Labeling', labelsEnabled: 1 },
    [
      '',
      rasterPipe(rangeDbm ?? powerRangeDbm(resolved.plan, coverage)),
      vectorRenderer(listRules(resolved)),
      LABELS,
      tag('layerOpacity', {}, '0.85'),
      '',
    ].join('\n'),
  )}\n`;

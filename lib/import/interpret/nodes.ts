import type { RadioList } from '../../plan/edits/lists/listed';
import { InputError } from '../../text/message';
import { findReader, readerByName } from '../readers';
import type { ListOptions, OpenedFile, Reading } from '../reading';
import { isZip, readSignature } from '../signature';
import type { NamedBytes } from '../table';
import { columnsLike } from './headers';
import { readBeams } from './lists/beams';
import { readCables } from './lists/cables';
import { noteUnusedColumns, pickColumn, textsIn, type Sheet } from './lists/columns';
import { readFrequencies, readGains, readNoise, readSensitivities } from './lists/levels';
import { readMasts } from './lists/masts';
import { meshOf } from './lists/mesh';
import { readPowers } from './lists/power';
import { POINTS, readPlaces } from './points';
import { openSource, type Interpreter } from './source';
import { anyOf, asWord } from './vocabulary';

const ROLE = {
  names: [
    /^((user|node|device) )?(role|papel|funcao)( name)?$/,
    /^((adv|node|site|station|contact) ?)?(type|kind|tipo)$/,
  ],
};
const DEVICE = { names: [/^(device|radio|dispositivo|equipamento|aparelho)( ?(type|kind|class))?$/] };

const radiosOf = (of: Sheet['of']): Interpreter<ListOptions, RadioList> => ({
  empty: () => ({ points: [] }),
  suits: POINTS.suits,
  async read(table, options, reading) {
    const sheet = await readPlaces(table, options, reading, of);
    const columns = {
      powerDbm: readPowers(sheet),
      gainDbi: readGains(sheet),
      sensitivityDbm: readSensitivities(sheet),
      noiseDb: readNoise(sheet),
      frequencyMHz: readFrequencies(sheet),
      antenna: of === 'transmitters' ? readBeams(sheet) : [],
      role: textsIn(
        sheet,
        pickColumn(sheet, 'role', ROLE, () => true),
      ),
      device: textsIn(
        sheet,
        pickColumn(sheet, 'device', DEVICE, () => true),
      ),
    };
    const cables = readCables(sheet);
    const filled = Object.entries(columns).filter(([, values]) => values.length);
    reading.points = reading.points.map((point, place) => ({
      ...point,
      ...Object.fromEntries(filled.map(([key, values]) => [key, values[place]])),
      ...cables[place],
    }));
    if (of === 'transmitters') readMasts(sheet, reading.points);
    reading.mesh = meshOf(table);
    noteUnusedColumns(sheet);
  },
});

const openerOf =
  (of: Sheet['of']) =>
  (
    files: NamedBytes[],
    onProgress?: (share: number) => void,
  ): Promise<OpenedFile<ListOptions, Reading & RadioList>> =>
    openSource(files, radiosOf(of), onProgress);

/** Opens a list of transmitters, among which roles may mark some as receivers. */
export const openNodes = openerOf('transmitters');

export const openReceivers = openerOf('receivers');

/** A large inventory is not read twice to find out that it is one. A mesh's own formats are longer for each row. */
const [MAX_GUESSED_BYTES, MAX_LIST_BYTES] = [1e6, 50e6];

const MEASURED = {
  names: [/\b(rssi|snr|rx|received|signal|sinal|level|nivel)\b/],
  not: /sensi|battery|sea|ground|height|gain|loss|freq/,
};
const OF_TREES = { names: [asWord(anyOf('diameter', 'circumference', 'species'))] };

/** Whether a file that came with no word of its purpose lists radios: by its format or its columns. */
export async function looksLikeNodes(files: NamedBytes[]): Promise<boolean> {
  const signature = readSignature(files[0]);
  const listsNodes = findReader('openLayers', signature)?.listsNodes;
  if (files[0].bytes.length > (listsNodes ? MAX_LIST_BYTES : MAX_GUESSED_BYTES)) return false;
  const reading = await openNodes(files)
    .then((read) => read({}))
    .catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
  if (!reading) return Boolean(listsNodes) && signature.extension !== '.json';
  const { points, question, columns, layer } = reading;
  if (columnsLike(reading, OF_TREES).length && !columns.power) return false;
  // A mesh lists the last SNR of each node, and a survey many of one.
  const names = new Set(points.map(({ name }) => name));
  if (meshOf(reading) && 2 * names.size >= points.length) return true;
  if (columnsLike(reading, MEASURED).length) return false;
  const zipped = isZip(signature) && readerByName(`.${layer}`)?.oneRowEach;
  const hasRoles = columnsLike(reading, { names: ROLE.names.slice(0, 1) }).length > 0;
  if (listsNodes || zipped || hasRoles || columns.gain || question?.message.answers?.includes('powerUnit'))
    return true;
  return 2 * points.filter(({ powerDbm = -1 }) => powerDbm >= 0).length > points.length;
}

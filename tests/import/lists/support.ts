import { openNodes } from '@/lib/import/interpret/nodes';
import { render } from '@/lib/text/message';
import { bytesOf } from '../tables/support';

export const filesOf = (files) =>
  Object.entries(files).map(([name, content]) => ({ name, bytes: bytesOf(content) }));

/** Reads files given as { name: content }, with all that is said of them as text. */
export async function readList(files, options = {}, open = openNodes) {
  const reading = await (await open(filesOf(files)))(options);
  const { warnings, skipped, question } = reading;
  const messages = [
    ...warnings,
    ...skipped.map(({ reason }) => reason),
    ...(question ? [question.message] : []),
  ];
  return { ...reading, said: messages.map((message) => render(message)).join('\n') };
}

/** Reads further columns beside names and positions a kilometre apart. */
export const readColumns = (header, rows, options = {}, open = openNodes) =>
  readList(
    {
      'a.csv': [`name;lat;lon;${header}`, ...rows.map((cells, i) => `N${i};47.1${i};8.2;${cells}`), ''].join(
        '\n',
      ),
    },
    options,
    open,
  );

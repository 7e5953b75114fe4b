import { SaxesParser } from 'saxes';
import { refuse } from '../../text/message';
import { decodeText } from '../text';
import type { Progress } from './layer';

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
  parent?: XmlElement;
}

const STEP_LETTERS = 1 << 20;

/** Calls `take` as each element closes. What it takes is dropped from the tree, so large files stay small. */
export function readXml(
  bytes: Uint8Array,
  take?: (element: XmlElement) => boolean,
  onProgress?: Progress,
): XmlElement {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(
    String.fromCharCode(...bytes.subarray(0, 200)),
  );
  const source = decodeText(bytes, declared?.[1]).trim();
  const root: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  let open = root;
  const parser = new SaxesParser();
  const addText = (text: string) => {
    if (!open.children.length) open.text += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    open = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], text: '', parent: open };
  });
  parser.on('closetag', () => {
    const element = open;
    open = element.parent ?? root;
    if (!take?.(element)) open.children.push(element);
  });
  parser.on('error', () =>
    refuse('Its XML is broken or cut short at line {line}. Copy or export it again.', { line: parser.line }),
  );
  for (let at = 0; at < source.length; at += STEP_LETTERS) {
    parser.write(source.slice(at, at + STEP_LETTERS));
    onProgress?.(Math.min(1, (at + STEP_LETTERS) / source.length));
  }
  parser.close();
  return root;
}

export const findChild = (element: XmlElement | undefined, name: string) =>
  element?.children.find((child) => child.name === name);

/** The elements of a name at any depth, in order. */
export const findAll = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.flatMap((child) => (child.name === name ? [child] : findAll(child, name))) ?? [];

/** Unlike `Number`, does not take a blank for zero. */
export const numberIn = (text: string | undefined) => (text?.trim() ? Number(text) : NaN);

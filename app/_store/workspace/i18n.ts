import { create } from 'zustand';
import { heightStepOf } from '@/lib/links/types';
import {
  ENGLISH,
  metres,
  render,
  sizeText,
  type Language,
  type Message,
  type Values,
} from '@/lib/text/message';
import { areaText, lengthText, numberText, treeCountNote } from '@/lib/text/units';

export const useLanguage = create<Language>(() => ENGLISH);

export const language = useLanguage.getState;

export const say = (message: Message): string => render(message, language());

export const t = (text: string, values?: Values): string => say({ text, values });

export const number = (value: number, decimals?: number): string => numberText(value, language(), decimals);

/** A number as it would be typed: no grouping, which could be misread as decimals. */
export const typedNumber = (value: number): string =>
  value.toLocaleString(language().tag, { useGrouping: false, maximumFractionDigits: 7 });

export { percentText as percent } from '@/lib/text/units';

export const length = (lengthM: number): string => lengthText(lengthM, language());

/** A height or a width. */
export const size = (valueM: number): string => sizeText(metres(valueM), language());
export const heightStepM = (): number => heightStepOf(language());
export const area = (m2: number): string => (m2 < 0 ? '−' : '') + areaText(Math.abs(m2), language());

/** In the browser's own style of date, where that is in the language on show. */
export function moment(time: number): string {
  const { tag } = language();
  const local = navigator.languages.find((own) => own.startsWith(tag));
  return new Date(time).toLocaleString(local ?? tag, { dateStyle: 'medium', timeStyle: 'short' });
}

export const treeCount = (count: number): string => say(treeCountNote(count));

/** Sentences as one paragraph, in which no line breaks before a per cent sign. */
export const sayAll = (notes: Message[]): string => notes.map(say).join(' ').replaceAll(' %', '\u00a0%');

import { msg, type Message } from './message';

const FETCHED_CANOPY = msg('Meta/WRI canopy heights');

/** A plan stores the name of the fetched canopy in English. Any other name is a file's or a server's, and stays as it is. */
export const dataName = (name: string): Message =>
  name === FETCHED_CANOPY.text ? FETCHED_CANOPY : { text: '{name}', values: { name } };

import type { FileSignature } from '../signature';

export const WORLD_FILES = ['.tfw', '.tifw', '.tiffw', '.wld'];

export const isAsciiGrid = ({ head = '' }: FileSignature): boolean => /^n(cols|rows)\s+\d/i.test(head);

export const isHgt = ({ extension }: FileSignature): boolean => extension === '.hgt';
